// Holds every loop that the cache gives out to the text that its plan would write.
import { writeLoop } from '../../lib/engine/codegen/loop-writer';

const finder = jest.requireActual('../../lib/engine/codegen/loop-finder');
const { findLoop } = finder;
const drafts = new WeakMap();

function agree(a, b) {
  return a.body === b.body && Object.keys(a.values).every((name) => a.values[name] === b.values[name]);
}

/** It is kept until the test ends, since a test may expect its chain to throw. */
let mismatch;

finder.findLoop = (plan, items, size, drive) => {
  const found = findLoop(plan, items, size, drive);
  if (!found?.loop) return found;
  const draft = writeLoop(plan.source, items, found.stages, drive);
  if (!drafts.has(found.loop)) drafts.set(found.loop, draft);
  if (!agree(draft, drafts.get(found.loop))) mismatch ??= [draft, drafts.get(found.loop)];
  return found;
};

/** The first two drafts since the last call that shared a loop and should not have. */
export function takeMismatch() {
  const found = mismatch;
  mismatch = undefined;
  return found;
}

afterEach(() => {
  const [written, cached] = takeMismatch() ?? [];
  expect(written).toEqual(cached);
});
