import { sourcesOf, stagesOf, type Plan } from '../../engine/plan';
import { discardIterator } from '../../engine/sources';
import { isThenable, ownTag } from '../../protocol/kinds';
import type { Sink } from '../../protocol/stage';
import { Pipeline, PLAN } from '../../seq/pipeline';
import { ignore, quietly } from './reader';
import { isStream, streamReader } from './recognise';
import type { StreamReader } from './stream-reader';
import { eachObject, eachWaiting, isCollection, withInnerStages } from './waiting';

/** The run that holds a stream. One that finds it later, as a nested run does, takes it over. */
const holders = new WeakMap<object, Custody>();

interface Held {
  readonly reader: StreamReader | undefined;
  /** It was given by a callback, not found in a collection. */
  readonly answered: boolean;
}

interface Tracking {
  readonly answered?: boolean;
  /** The elements are pairs, of which only this side goes on. */
  readonly side?: 0 | 1;
}

/** Keeps a promise that is waiting for its turn from being reported as unhandled. */
function guardPromise(value: unknown): void {
  if (typeof value === 'object' && value !== null && ownTag(value) === 'Promise')
    (value as Promise<unknown>).then(ignore, ignore);
}

function closeUnread(stream: object, reader: StreamReader | undefined): unknown {
  if (reader) return reader.taken || reader.close();
  if (stream instanceof Pipeline) return sourcesOf(stream[PLAN]).forEach((source) => source.release?.());
  return 'next' in stream && discardIterator(stream as AsyncIterator<unknown>);
}

/**
 * Tracks the streams among a run's elements. It holds each stream that a later stage may open, and forgets it once it
 * is opened or passed to the caller. When the run ends, it closes those that it still holds.
 */
export class Custody {
  private readonly held = new Map<object, Held>();
  /** In `asyncSeq(sockets).flatMap(fn)`, the sockets that are not reached are closed only if `fn` gave a stream. */
  private closesUnreached: boolean;
  /** The streams that were found in the caller's collections, wherever they have been since. */
  private readonly collected = new WeakSet<object>();
  private closed = false;

  constructor(plan: Plan) {
    this.closesUnreached = !stagesOf(plan)
      .flatMap(withInnerStages)
      .find((stage) => (stage.maps && !stage.rearranges) || stage.flattens)?.maps;
  }

  /** Tracks the sources of a plan, and what is in those that are collections. */
  trackSources(plan: Plan): void {
    eachWaiting(plan, (given, willOpen, side) => {
      if (isCollection(given)) return this.trackElements(given, willOpen, { side });
      const reader = streamReader(given);
      if (reader && !reader.taken) reader.hold();
    });
  }

  /**
   * Keeps the promises in a collection, and in its pairs, from going unhandled. With `willOpen`, also holds its
   * streams.
   */
  trackElements(collection: unknown, willOpen: boolean, { answered = false, side }: Tracking = {}): void {
    if (!isCollection(collection)) return;
    const track = (value: object): void => this.track(value, answered);
    for (const element of collection) {
      if (typeof element !== 'object' || element === collection) continue;
      const isPair = Array.isArray(element) && element.length === 2;
      if (isPair) element.forEach(guardPromise);
      if (willOpen) eachObject(isPair && side !== undefined ? element[side] : element, track);
      else guardPromise(element);
    }
  }

  /** Holds the streams in what a callback gave. */
  trackAnswer(answer: unknown): void {
    eachObject(answer, this.trackAnswered);
  }

  /**
   * `keys` or `values` has dropped one side of a pair. A stream of the caller's in it goes back to the caller, unless the
   * pair is one of neighbours, as from `withNext`, where it will come again. One that a callback made stays held.
   */
  dropSide(kept: unknown, dropped: unknown): void {
    if (this.held.size === 0 || kept === undefined || this.collected.has(kept as object)) return;
    eachObject(dropped, (stream) => this.collected.has(stream) && this.forget(stream, new Map()));
  }

  /** The run has opened this stream, and its reader will close it. */
  opened(stream: object): void {
    this.closesUnreached = true;
    this.drop(stream);
  }

  /** Forgets the streams in an element, and gives it to `receive`. An error that no one then listens for fails the run. */
  handOn(element: unknown, receive: Sink): unknown {
    if (this.held.size === 0) return receive(element);
    const forgotten = new Map<object, StreamReader | undefined>();
    eachObject(element, (stream) => this.forget(stream, forgotten));
    const outcome = receive(element);
    for (const [stream, reader] of forgotten) {
      if (!reader?.unhandledError || this.held.has(stream)) continue;
      quietly(() => outcome);
      throw reader.unhandledError[0];
    }
    return outcome;
  }

  /**
   * Unlocks the web streams in an element while the callback `look` runs, and locks them again when it has finished.
   */
  whileUnlocked(element: unknown, look: () => unknown): unknown {
    if (this.held.size === 0) return look();
    const unlocked: object[] = [];
    eachObject(element, (stream) => this.held.get(stream)?.reader?.unlock() && unlocked.push(stream));
    if (unlocked.length === 0) return look();
    const takeBack = (): void => unlocked.forEach((stream) => this.held.get(stream)?.reader?.hold());
    const answer = look();
    if (isThenable(answer)) return Promise.resolve(answer).finally(takeBack);
    takeBack();
    return answer;
  }

  /** Closes what is still held, and whatever is found from now on. */
  close(): void {
    this.closed = true;
    for (const [stream, { reader, answered }] of this.held) {
      this.drop(stream);
      if (answered || this.closesUnreached) quietly(() => closeUnread(stream, reader));
      else reader?.letGo();
    }
  }

  private readonly trackAnswered = (value: object): void => this.track(value, true);

  private track(value: object, answered: boolean): void {
    if (ownTag(value) !== 'Promise') return this.hold(value, answered);
    (value as Promise<unknown>).then((settled) => eachObject(settled, (inner) => this.hold(inner, answered)), ignore);
  }

  private hold(value: object, answered: boolean): void {
    if (!isStream(value)) return;
    const reader = streamReader(value);
    if (reader?.taken) return;
    reader?.hold();
    if (!answered && !this.held.has(value)) this.collected.add(value);
    if (answered || !this.held.has(value)) {
      holders.get(value)?.drop(value);
      holders.set(value, this);
      this.held.set(value, { reader, answered });
    }
    if (value instanceof Pipeline) this.trackSources(value[PLAN]);
    if (this.closed) this.close();
  }

  private forget(stream: object, forgotten: Map<object, StreamReader | undefined>): void {
    const held = this.held.get(stream);
    if (!held) return;
    this.drop(stream);
    held.reader?.letGo();
    forgotten.set(stream, held.reader);
    // The streams that a chain will open go with it. They stay guarded, as a chain's source is.
    if (stream instanceof Pipeline) {
      eachWaiting(stream[PLAN], (given) => eachObject(given, (inner) => this.drop(inner)));
    }
  }

  private drop(stream: object): void {
    if (this.held.delete(stream)) holders.delete(stream);
  }
}
