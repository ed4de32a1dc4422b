import type { Plan } from '../../engine/plan';
import { discardIterator } from '../../engine/sources';
import { isThenable } from '../../protocol/kinds';
import type { Sink, Stage } from '../../protocol/stage';
import { ignore, quietly, type Reader } from './reader';
import { streamReader } from './recognise';
import type { Route } from './routes';
import { eachSource, eachWithin, follow, guardPromises, isCollection, isPlainData, type Visit } from './search';
import type { StreamReader } from './stream-reader';
import { WatchedReader } from './watched-reader';

/** The run that holds a stream. One that finds it later, as a nested run does, takes it over. */
const holders = new WeakMap<object, Custody>();

interface Held {
  readonly stream: object;
  readonly reader: StreamReader | undefined;
  /** One route for each taker that it is on its way to. */
  readonly routes: Route[];
  readonly inChain: boolean;
}

/** The long collections that have been searched on behalf of each taker. */
class Searched {
  private readonly byTaker = new Map<Route['taker'], WeakSet<object>>();

  for(taker: Route['taker']): WeakSet<object> {
    return this.byTaker.get(taker) ?? this.byTaker.set(taker, new WeakSet()).get(taker)!;
  }
}

/** A stream that belongs to a chain stays guarded against errors, as the source of any chain is. */
function giveBack({ reader, inChain }: Held): void {
  if (reader?.taken) return;
  if (inChain) reader?.unlock();
  else reader?.letGo();
}

/**
 * Holds the streams that a later stage may read, so that they lose no data while they wait. When the run ends, it
 * closes those that it has proof of: the run would have opened them itself, or they were waiting for a callback that
 * has been seen to read the streams in their position. It gives the others back.
 */
export class Custody {
  private readonly held = new Map<object, Held>();
  /** For each stage, the positions in which its callback has been seen to read a stream. */
  private readonly seenReading = new Map<Route['taker'], Set<string>>();
  /** For an answer that is yet to be opened: looks whether the streams that its callback got have been read. */
  private readonly checks = new WeakMap<object, (opened: object) => void>();
  private readonly searchedToHold = new Searched();
  private readonly searchedToRelease = new Searched();
  private readonly searchedToWatch = new WeakSet<object>();
  private closed = false;

  /** Keeps the sources of a run from losing data before their turn, and tracks the elements of its collections. */
  trackSources(plan: Plan, onward: readonly Route[] = []): void {
    eachSource(plan, onward, (given, routes) => {
      if (isCollection(given)) return this.trackElements(given, routes);
      const reader = streamReader(given);
      if (reader && !reader.taken) reader.hold();
    });
  }

  trackElements(collection: Iterable<unknown>, routes: readonly Route[]): void {
    guardPromises(collection);
    if (routes.length > 0) for (const element of collection) this.track(element, routes);
  }

  /** Holds the streams that the routes lead to. */
  track(value: unknown, routes: readonly Route[]): void {
    if (isPlainData(value)) return;
    for (const route of routes) follow(value, route, this.hold, this.searchedToHold.for(route.taker));
  }

  /** The run has opened this stream, and will close it by the reader that is returned. */
  opened(stream: object, reader: Reader): Reader {
    this.held.delete(stream);
    const check = this.checks.get(stream);
    return check ? new WatchedReader(reader, () => check(stream)) : reader;
  }

  /** Gives an element, and the streams in it, to `receive`. */
  handOn(element: unknown, receive: Sink): unknown {
    if (this.held.size === 0) return receive(element);
    const released = this.release(element, undefined);
    return this.checkHeard(released, receive(element));
  }

  /** Lets a stage's callback have the streams in an element, and holds those in its answer, which has these `routes`. */
  call(stage: Stage, element: unknown, routes: readonly Route[], callback: () => unknown): unknown {
    const released = this.held.size > 0 && this.release(element, stage);
    if (released && released.length > 0) return this.callWithStreams(stage, released, routes, callback);
    return routes.length === 0 ? callback() : this.trackAnswer(callback(), routes);
  }

  /** Unlocks the web streams in an element while the callback `look` runs, and locks them again afterwards. */
  whileUnlocked(stage: Stage, element: unknown, look: () => unknown): unknown {
    const unlocked = this.heldIn(element, stage).filter(({ reader }) => reader?.unlock());
    if (unlocked.length === 0) return look();
    const takeBack = (): void => unlocked.forEach(({ stream }) => this.held.get(stream)?.reader?.hold());
    const answer = look();
    if (isThenable(answer)) return Promise.resolve(answer).finally(takeBack);
    takeBack();
    return answer;
  }

  /** Closes or gives back what is still held, and whatever is found from now on. */
  close(): void {
    this.closed = true;
    for (const held of this.held.values()) {
      const { stream, reader } = held;
      this.held.delete(stream);
      if (!this.isOurs(held)) giveBack(held);
      else if (reader) quietly(() => reader.taken || reader.close());
      else if ('next' in stream) quietly(() => discardIterator(stream as AsyncIterator<unknown>));
    }
  }

  private callWithStreams(stage: Stage, released: Held[], routes: readonly Route[], callback: () => unknown): unknown {
    const untouched = released.filter(({ reader }) => !reader?.inUse);
    const settle = (answer?: unknown): void => {
      if (untouched.length > 0) this.watch(stage, untouched, answer);
      for (const held of stage.layout?.kept ? released : []) {
        for (const route of held.routes) if (route.taker !== stage) this.hold(held.stream, route, held.inChain);
      }
      this.track(answer, routes);
    };
    let answer: unknown;
    try {
      answer = callback();
    } finally {
      if (!isThenable(answer)) settle(answer);
    }
    if (!isThenable(answer)) return this.checkHeard(released, answer);
    const promise = Promise.resolve(answer);
    promise.then(settle, () => settle());
    return this.checkHeard(released, promise);
  }

  private trackAnswer(answer: unknown, routes: readonly Route[]): unknown {
    if (!isThenable(answer)) {
      this.track(answer, routes);
      return answer;
    }
    // Some thenables, such as a query builder, do their work anew for each call of `then`.
    const promise = Promise.resolve(answer);
    promise.then((settled) => this.track(settled, routes), ignore);
    return promise;
  }

  private isOurs({ routes, reader }: Held): boolean {
    return routes.some(
      ({ taker, position }) => !taker || (this.seenReading.get(taker)?.has(position) && !reader?.inUse),
    );
  }

  private readonly hold: Visit = (stream, route, inChain) => {
    const reader = streamReader(stream);
    if (reader?.taken) return;
    reader?.hold();
    if (!this.held.has(stream)) {
      holders.get(stream)?.held.delete(stream);
      holders.set(stream, this);
      this.held.set(stream, { stream, reader, routes: [], inChain });
    }
    const { routes } = this.held.get(stream)!;
    if (!routes.some(({ taker }) => taker === route.taker)) routes.push(route);
    if (this.closed) this.close();
  };

  /** Looks for proof that a callback reads the streams that it got: now, and for as long as its answer is being read. */
  private watch(stage: Stage, given: Held[], answer: unknown): void {
    const positions = this.seenReading.get(stage) ?? new Set();
    this.seenReading.set(stage, positions);
    function check(opened?: object): void {
      for (const { stream, reader, routes } of given) {
        const route = routes.find(({ taker }) => taker === stage);
        if (route && (stream === opened || reader?.wasRead)) positions.add(route.position);
      }
    }
    check();
    eachWithin(answer, (object) => this.checks.set(object, check), this.searchedToWatch);
  }

  private heldIn(element: unknown, taker: Stage | undefined): Held[] {
    if (this.held.size === 0) return [];
    const found = new Set<object>();
    eachWithin(element, (object) => this.held.has(object) && found.add(object), this.searchedToRelease.for(taker));
    return Array.from(found, (stream) => this.held.get(stream)!);
  }

  private release(element: unknown, to: Stage | undefined): Held[] {
    const released = this.heldIn(element, to);
    for (const held of released) {
      this.held.delete(held.stream);
      giveBack(held);
    }
    return released;
  }

  /** A stream may have failed while it waited. If its receiver has not begun to listen for the error, the run fails. */
  private checkHeard(released: Held[], outcome: unknown): unknown {
    for (const { stream, reader, inChain } of released) {
      if (!reader?.unhandledError || inChain || this.held.has(stream)) continue;
      quietly(() => outcome);
      throw reader.unhandledError[0];
    }
    return outcome;
  }
}
