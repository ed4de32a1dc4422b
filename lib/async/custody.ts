import { sourcesOf, stagesOf, type Plan } from '../engine/plan';
import { discardIterator } from '../engine/sources';
import { isAsyncIterable, ownTag } from '../protocol/kinds';
import type { Source } from '../protocol/source';
import { Pipeline, PLAN } from '../seq/pipeline';
import { ignore, quietly } from './reader';
import { streamReader } from './streams';

/** Streams are looked for in arrays nested this deep. Deeper ones are met when their array is opened. */
const DEPTH = 3;

/** The run that met a stream last, and so has to close it. */
const holders = new WeakMap<object, Custody>();
/** The plans behind the sources that are pipelines. */
export const plansBehind = new WeakMap<Source, Plan>();

/** The position of the last stage that opens inner iterables, or -2, which is before any source. */
export function lastOpenerOf(plan: Plan): number {
  let link = plan;
  while (link.stage && !link.stage.flattens) link = link.previous!;
  return link.stage ? link.length - 1 : -2;
}

function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (typeof value === 'object' && value !== null && ownTag(value) === 'Set');
}

/** Calls `visit` on a value that is an object, or on the objects in it if it is an array or a Set. */
function eachObject(value: unknown, depth: number, visit: (object: object) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if (!isCollection(value)) return visit(value);
  if (depth === 0) return;
  for (const item of value) if (typeof item === 'object' && item !== value) eachObject(item, depth - 1, visit);
}

function closeUnread(stream: object): unknown {
  if (stream instanceof Pipeline) return sourcesOf(stream[PLAN]).forEach((source) => source.release?.());
  const reader = streamReader(stream);
  if (reader) return reader.taken || reader.close();
  return 'next' in stream && discardIterator(stream as AsyncIterator<unknown>);
}

/** Looks after the streams that are elements of a run, from when it meets them until it opens them or hands them on. */
export class Custody {
  /** Each waiting stream, and whether it is sure to be the run's own. */
  private readonly held = new Map<object, boolean>();
  /** In `asyncSeq(sockets).flatMap(fn)`, the sockets are the run's only if `fn` turns out to give streams. */
  private readonly mapsFirst: boolean;
  /** The streams that callbacks were given, and may yet give back. */
  private readonly lent = new Set<object>();
  private openedOne = false;
  private closed = false;

  constructor(plan: Plan) {
    this.mapsFirst = stagesOf(plan).find((stage) => stage.maps || stage.flattens)?.maps === true;
  }

  /** Meets what is in all the collections that a plan will read. */
  meetSources(plan: Plan, openedLater: boolean): void {
    const lastOpener = openedLater ? Infinity : lastOpenerOf(plan);
    for (let link: Plan | undefined = plan; link; link = link.previous) {
      const willOpen = link.length - 1 < lastOpener;
      for (const source of link.stage ? (link.stage.sources ?? []) : [link.source]) {
        const behind = plansBehind.get(source);
        if (behind) this.meetSources(behind, willOpen);
        else this.meetElements(source.iterable, willOpen);
      }
    }
  }

  /** The promises in a collection will not go unhandled while they wait. If `willOpen`, its streams are held too. */
  meetElements(collection: unknown, willOpen: boolean): void {
    if (!isCollection(collection)) return;
    eachObject(collection, willOpen ? DEPTH : 1, (element) => {
      if (ownTag(element) === 'Promise') {
        const arrive = (value: unknown): void => eachObject(value, DEPTH, (late) => this.hold(late, !this.mapsFirst));
        (element as Promise<unknown>).then(willOpen ? arrive : ignore, ignore);
      } else if (willOpen) this.hold(element, !this.mapsFirst);
    });
  }

  /** Holds the streams in what a callback returned. */
  meetAnswer(answer: unknown): void {
    eachObject(answer, DEPTH, this.holdOwn);
  }

  /** The run has opened this stream, and its reader will close it. */
  opened(stream: object): void {
    this.openedOne = true;
    this.held.delete(stream);
    this.lent.delete(stream);
    holders.delete(stream);
  }

  /** The streams in an element become the concern of whoever gets it. If `guarded`, their errors stay caught. */
  letGo(element: unknown, guarded: boolean): void {
    if (this.held.size === 0) return;
    eachObject(element, DEPTH, (stream) => {
      if (!this.held.delete(stream)) return;
      holders.delete(stream);
      if (guarded && !this.openedOne) this.lent.add(stream);
      streamReader(stream)?.letGo(guarded);
    });
  }

  /** Closes what is still held, and whatever is met from now on. */
  close(): void {
    this.closed = true;
    for (const [stream, isOwn] of this.held) {
      if (holders.get(stream) !== this) continue;
      if (isOwn || this.openedOne) quietly(() => closeUnread(stream));
      else this.letGo(stream, false);
    }
    for (const stream of this.openedOne ? [] : this.lent)
      if (!this.held.has(stream)) streamReader(stream)?.letGo(false);
    this.held.clear();
    this.lent.clear();
  }

  private readonly holdOwn = (value: object): void => this.hold(value, true);

  private hold(value: object, isOwn: boolean): void {
    const reader = streamReader(value);
    if (!reader && !isAsyncIterable(value)) return;
    if (reader?.taken) return;
    reader?.hold();
    holders.set(value, this);
    this.held.set(value, isOwn || this.held.get(value) === true);
    if (value instanceof Pipeline) this.meetSources(value[PLAN], false);
    if (this.closed) this.close();
  }
}
