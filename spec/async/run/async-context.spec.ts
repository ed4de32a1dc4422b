import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter, on } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { asyncSeq } from '../../../lib/async';

const storage = new AsyncLocalStorage();
const store = () => storage.getStore();

/** Calls `send` three times and then `end`, from a context of its own. */
function feed(send, end) {
  void storage.run('feeder', async () => {
    for (let i = 0; i < 3; i++) await sleep(3).then(send);
    end();
  });
}

function fedStream() {
  const stream = new PassThrough();
  feed(
    () => stream.write('line\n'),
    () => stream.end(),
  );
  return stream;
}

function fedEvents() {
  const bus = new EventEmitter();
  feed(
    () => bus.emit('tick'),
    () => bus.emit('end'),
  );
  return on(bus, 'tick', { close: ['end'] });
}

const SOURCES = [
  ['a Node stream', fedStream],
  ['a web stream', () => Readable.toWeb(fedStream())],
  ['a readline', () => createInterface({ input: fedStream() })],
  ['events', fedEvents],
  ['a factory', () => async () => fedStream()],
];

const USES = [
  (chain) => chain.map(store),
  (chain) => chain.map(store, { concurrency: 2 }),
  (chain) => chain.flatMap(store, { concurrency: 2, ordered: false, scoped: true }),
  (chain) => chain.merge([]).map(store),
  (chain) => chain.eachSlice(9, { within: 1 }).map(store),
  (chain) => asyncSeq([1, 2, 3]).zip(chain).map(store),
  (chain) =>
    chain
      .per(Boolean)
      .map(store)
      .first()
      .map(([, seen]) => seen),
];

const storesOf = (name, chain) => storage.run(name, () => chain.uniq().toArray());

describe.each(SOURCES)("over %s, callbacks see the store of the terminal's caller", (_name, make) => {
  test('not that of the maker or the feeder', async () => {
    for (const use of USES) {
      const chain = storage.run('maker', () => use(asyncSeq(make())));
      expect(await storesOf('caller', chain)).toEqual(['caller']);
    }
  });

  test('also where runs share a cache', async () => {
    const cached = asyncSeq(make()).cache();
    const seen = await Promise.all(USES.map((use, request) => storesOf(request, use(cached))));
    expect(seen).toEqual(USES.map((_use, request) => [request]));
  });
});
