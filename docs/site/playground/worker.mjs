// Runs one piece of a reader's code. Each message that it posts holds some fields of the outcome.
import * as core from 'rubyseq';
import * as streams from 'rubyseq/async';
import * as lodash from 'rubyseq/lodash';
import flightsText from 'vega-datasets/data/flights-20k.json?raw';
import { compile } from './compile.mjs';
import { SERVED } from './links.mjs';
import { toTable, toText } from './table.mjs';

const LOGS_SHOWN = 200;
/** `new Function` puts this many lines before a body. */
const HEADER_LINES = 2;
const MODULES = { rubyseq: core, 'rubyseq/async': streams, 'rubyseq/lodash': lodash };

const AsyncFunction = (async () => {}).constructor;
const isChain = (value) => value instanceof core.Seq || value instanceof streams.AsyncSeq;
const post = self.postMessage.bind(self);

/** The latest call of each method that the code itself made, as opposed to one of its callbacks. */
const calls = new Map();
let depth = 0;

// A terminal returns plain data, so its chain has to be noted on the way.
for (const { prototype } of [core.Seq, core.Range, streams.AsyncSeq]) {
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!method || name === 'constructor' || name === 'explain') continue;
    prototype[name] = function (...args) {
      depth++;
      try {
        const result = method.apply(this, args);
        if (depth === 1) calls.set(name, { chain: this, result });
        return result;
      } finally {
        depth--;
      }
    };
  }
}

/** The plan of a result that is a chain, or that the terminal `method` gave. */
async function planOf(result, method) {
  if (isChain(result)) return result.explain();
  const call = calls.get(method);
  return call && Object.is(await call.result, result) ? `${call.chain.explain()} → ${method}` : undefined;
}

function report(error) {
  const stackLine = /playground\.ts:(\d+)/.exec(error?.stack)?.[1];
  const line = error?.loc?.line ?? (stackLine && stackLine - HEADER_LINES);
  const text = error instanceof Error ? String(error) : `Uncaught ${toText(error)}`;
  post({ error: line ? `Line ${line}: ${text}` : text });
}

function require(name) {
  if (SERVED.includes(name)) return { __esModule: true, ...MODULES[name] };
  throw new Error(`The playground cannot import '${name}'. It has only ${SERVED.join(', ')}.`);
}

let logCount = 0;
for (const level of ['log', 'info', 'warn', 'error', 'debug', 'dir', 'table']) {
  console[level] = (...values) => {
    if (logCount++ < LOGS_SHOWN) post({ log: values.map(toText).join(' ') });
    else if (logCount === LOGS_SHOWN + 1) post({ log: `Only the first ${LOGS_SHOWN} messages are shown.` });
  };
}

async function run(typescript) {
  const rowsRead = new Set();
  const flights = new Proxy(JSON.parse(flightsText), {
    get(rows, key) {
      if (typeof key === 'string' && key !== 'length' && Object.hasOwn(rows, key)) rowsRead.add(key);
      return rows[key];
    },
  });
  async function $finish(evaluate, method) {
    calls.clear();
    const result = await (await evaluate())[0];
    if (result === undefined && logCount > 0) return;
    const plan = await planOf(result, method);
    post({ table: await toTable(result), plan, rowsRead: rowsRead.size });
  }
  const scope = { ...core, ...streams, _: lodash.default, flights, require, exports: {}, $finish };
  const body = `${compile(typescript)}\n//# sourceURL=playground.ts`;
  await new AsyncFunction(...Object.keys(scope), body)(...Object.values(scope));
}

self.addEventListener('unhandledrejection', (event) => (event.preventDefault(), report(event.reason)));
self.addEventListener('error', (event) => (event.preventDefault(), report(event.error)));
self.onmessage = async ({ data }) => {
  post({ started: true });
  await run(data).catch(report);
  // A rejection that nothing awaits is reported only after this task.
  setTimeout(() => post({ finished: true }), 10);
};
