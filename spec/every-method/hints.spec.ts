// With every hint hidden from the engine, each method gives the same results, calls, pulls and closes.
import { configure, range, seq } from '../../lib';
import { BACK_ENDS, GROUP_BACK_ENDS, rig } from '../support/back-ends';
import { REDUCER_HINTS, STAGE_HINTS } from '../support/hints';
import { LACKING, STAGES, TERMINALS } from '../support/method-table';

const pipeline = jest.requireActual('../../lib/seq/pipeline');
const same = (value) => value;

/** An operator whose `hidden` members the engine cannot see. Its own methods still see its fields. */
function without(operator, hidden) {
  const children = operator.children?.map((child) => without(child, hidden));
  const own = children ? Object.create(operator, { children: { value: children } }) : operator;
  return new Proxy(own, {
    get(target, name) {
      if (hidden['open' in target ? 'stage' : 'reducer'].includes(name)) return undefined;
      return typeof target[name] === 'function' ? target[name].bind(target) : target[name];
    },
  });
}

async function hiding(hidden, observe) {
  const spies = ['produce', 'pass', 'finish'].map((name) => {
    const real = pipeline[name];
    return jest.spyOn(pipeline, name).mockImplementation((self, operator) => real(self, without(operator, hidden)));
  });
  // The terminal stage, which the engine adds itself, has a template too.
  configure({ compile: false });
  try {
    return await observe();
  } finally {
    configure({ compile: true });
    for (const spy of spies) spy.mockRestore();
  }
}

const EVERY_HINT = { stage: STAGE_HINTS, reducer: REDUCER_HINTS };
const overArray = (elements) => ({ ...BACK_ENDS.sinks, wrap: () => seq(elements) });

/** What a method does on each kind of source and back end, alone and beside the stages that a hint fuses it with. */
async function observe(name, row, read) {
  const elements = range(1, 40)
    .map((n) => (row.pairs ? [n, n] : n))
    .toArray()
    .slice(0, /permutation|Exact|only/.test(name) ? 6 : 40);
  const backEnds = [
    overArray(elements),
    ...Object.values(BACK_ENDS),
    ...(LACKING.test(name) ? [] : Object.values(GROUP_BACK_ENDS)),
  ];
  if (!row.pairs) backEnds.push({ ...BACK_ENDS.sinks, wrap: () => range(1, elements.length) });
  const seen = [];
  for (const backEnd of backEnds) {
    for (const args of [row.args, ...(row.variants ?? []), ...(row.sortedVariants ?? [])]) {
      for (const before of [same, (chain) => chain.drop(1), (chain) => chain.sortBy(String)]) {
        const { chain, makers, calls, sources } = rig(backEnd, elements);
        const result = await (async () => read(before(chain)[name](...args(...makers)), backEnd))().catch(String);
        // How often a comparator is called is unspecified, and `findLast` searches a range from its end.
        seen.push([result, /^(sort|min|max|minmax|findLast)$/.test(name) || calls, sources.map(({ log }) => log)]);
      }
    }
  }
  return seen;
}

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));

test.each(Object.entries(STAGES))('%s', async (name, row) => {
  for (const limit of [undefined, 2]) {
    const run = () => observe(name, row, (chain, backEnd) => backEnd.read(chain, limit));
    expect(await hiding(EVERY_HINT, run)).toEqual(await run());
  }
});

test.each(Object.entries(TERMINALS))('%s', async (name, row) => {
  const run = () => observe(name, row, (result) => result?.toArray?.() ?? result);
  expect(await hiding(EVERY_HINT, run)).toEqual(await run());
});

test('a grouping before toObject', async () => {
  const letters = seq(['a', 'b', 'a']);
  const run = () => [
    letters.tally().toObject(),
    letters.groupBy(String).toObject(),
    letters.indexBy(String).toObject(),
  ];
  expect(await hiding(EVERY_HINT, run)).toEqual(run());
});

test('the hints are really hidden, and a member of the definition cannot be', async () => {
  expect(await hiding(EVERY_HINT, () => seq([2, 1]).sort().take(1).explain())).not.toMatch('top-n');
  const run = () => observe('first', TERMINALS.first, same);
  expect(await hiding({ stage: STAGE_HINTS, reducer: [...REDUCER_HINTS, 'done'] }, run)).not.toEqual(await run());
});
