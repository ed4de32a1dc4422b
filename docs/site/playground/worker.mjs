// Runs a reader's code. The page ends this worker if that takes too long.
import * as core from 'rubyseq';
import * as streams from 'rubyseq/async';
import flightsText from 'vega-datasets/data/flights-20k.json?raw';
import { toTable } from './table.mjs';

const AsyncFunction = (async () => {}).constructor;
const isChain = (value) => value instanceof core.Seq || value instanceof streams.AsyncSeq;

/** The last method that the code itself called, as opposed to one of its callbacks. */
let lastCall;
let depth = 0;

// A terminal returns plain data, so its chain has to be noted on the way.
for (const { prototype } of [core.Seq, core.Range, streams.AsyncSeq]) {
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!method || name === 'constructor' || name === 'explain') continue;
    prototype[name] = function (...args) {
      if (depth++ === 0) lastCall = { chain: this, name };
      try {
        return method.apply(this, args);
      } finally {
        depth--;
      }
    };
  }
}

function planOf(result) {
  if (isChain(result)) return result.explain();
  return lastCall && `${lastCall.chain.explain()} → ${lastCall.name}`;
}

async function run(body) {
  const rowsRead = new Set();
  const flights = new Proxy(JSON.parse(flightsText), {
    get(rows, key) {
      if (typeof key === 'string' && key !== 'length' && Object.hasOwn(rows, key)) rowsRead.add(key);
      return rows[key];
    },
  });
  let plan;
  function $finish(result) {
    plan = planOf(result);
    return result;
  }
  const scope = { ...core, ...streams, flights, $finish };
  lastCall = undefined;
  const result = await new AsyncFunction(...Object.keys(scope), body)(...Object.values(scope));
  return { table: await toTable(result), plan, rowsRead: rowsRead.size };
}

self.onmessage = async ({ data: body }) => {
  self.postMessage('started');
  self.postMessage(await run(body).catch((error) => ({ error: String(error) })));
};
