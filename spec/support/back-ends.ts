import { seq } from '../../lib';
import { asyncSeq } from '../../lib/async';
import { tracked } from './tracked';

async function pullAll(chain, limit) {
  const values = [];
  for await (const value of chain) if (values.push(value) === limit) break;
  return values;
}

function pullAllSync(chain, limit) {
  const values = [];
  for (const value of chain) if (values.push(value) === limit) break;
  return values;
}

const push = (chain, limit) => (limit ? chain.first(limit) : chain.toArray());
const same = (fn) => fn;
const later =
  (fn) =>
  async (...args) =>
    fn(...args);

/** The ways a pipeline can be run. `read` gives a chain's elements, up to a limit. */
export const BACK_ENDS = {
  sinks: { wrap: seq, form: 'sync', read: push, callback: same },
  'generated loop': { wrap: seq, form: 'large', read: push, callback: same },
  'for…of': { wrap: seq, form: 'sync', read: pullAllSync, callback: same },
  async: { wrap: asyncSeq, form: 'async', read: push, callback: same },
  'async, with async callbacks': { wrap: asyncSeq, form: 'async', read: push, callback: later },
  'async, over a sync source': { wrap: asyncSeq, form: 'sync', read: push, callback: later },
  'for await': { wrap: asyncSeq, form: 'async', read: pullAll, callback: later },
};

const inOneGroup = async (group, limit) => (await push(group, limit).first())?.[1] ?? [];

/** The same for a stage within a group. `wrap` gives the chain of the one group. */
export const GROUP_BACK_ENDS = {
  'a group': { wrap: (source) => seq(source).per(() => 0), form: 'sync', read: inOneGroup, callback: same },
  'a group, in a generated loop': {
    wrap: (source) => seq(source).per(() => 0),
    form: 'large',
    read: inOneGroup,
    callback: same,
  },
  'an async group': {
    wrap: (source) => asyncSeq(source).per(() => 0),
    form: 'async',
    read: inOneGroup,
    callback: later,
  },
};

/** A chain over a tracked source, with the makers that the method table's `args` take. They record every call. */
export function rig(backEnd, elements, { throwAt = -1, callbackThrowsAt = -1, closeThrows = false } = {}) {
  const source = tracked(elements, { throwAt, closeThrows });
  const sources = [source];
  const calls = [];
  const k =
    (fn) =>
    (...args) => {
      if (calls.push(args) - 1 === callbackThrowsAt) throw new Error('callback failed');
      return fn(...args);
    };
  const o = (values) => {
    sources.push(tracked(values, { closeThrows }));
    return sources.at(-1)[backEnd.form === 'async' ? 'async' : 'sync'];
  };
  return {
    chain: backEnd.wrap(source[backEnd.form]),
    makers: [(fn) => backEnd.callback(k(fn)), k, o],
    source,
    sources,
    calls,
    expectSettled: () => sources.forEach((each) => each.expectSettled()),
  };
}
