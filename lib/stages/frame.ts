import { dataError, isUnknownName } from '../errors/data-error';
import { describe } from '../errors/describe';
import { isMissing, primitiveOf } from '../keys/order';
import type { Callback } from '../protocol/callback';
import { NUMBERS, scaleOf, type Distance, type Edge, type Scale } from './scales';

/** Elements that no window needs are dropped in batches of at least this many, since dropping moves all the others. */
const DROP_FROM = 64;

/** The checked options of a window. */
export interface FrameSettings {
  readonly name: string;
  /** The key that gives an element's position. Without one, the position is the element's index. */
  readonly by: Callback | undefined;
  readonly before: Distance;
  readonly after: Distance;
  /** The window leaves out the elements at its own element's position. One of the two distances is then 0. */
  readonly excludeCurrent: boolean;
  readonly utc: boolean;
}

const itself: Edge = (position) => position;

/**
 * One run's sliding window. After each `add`, call `advance` once for each window that has become ready. Neither edge
 * ever moves backwards.
 */
export class Frame {
  readonly values: unknown[] = [];
  /** How many elements came before `values[0]`. */
  dropped = 0;
  /** The latest window is the `values` from `start` up to `end`. */
  start = 0;
  end = 0;
  /** In `values`: the element whose window comes next, and the first element whose window is not complete. */
  current = 0;
  private incomplete = 0;
  private readonly positions: unknown[] = [];
  private scale: Scale | undefined = undefined;
  private lowEdge = itself;
  private highEdge = itself;
  /** The high edge of the `incomplete` element, once it has been computed. */
  private high: unknown = undefined;
  private latest: unknown = undefined;

  constructor(private readonly settings: FrameSettings) {}

  /** How many windows have all of their elements, and have not been advanced to. */
  get ready(): number {
    return this.incomplete - this.current;
  }

  add(value: unknown, key: unknown, index: number): void {
    const { values, positions, latest } = this;
    const { by, after, excludeCurrent } = this.settings;
    const scale = this.scale ?? this.chooseScale(key, index, value);
    const position = by ? scale.positionOf(key) : index;
    if (position === undefined) this.refuseKey(key, index, value);
    if (by && latest !== undefined && scale.isBelow(position, latest)) {
      this.fail(RangeError, key, index, 'is below the one before it. Call sortBy first');
    }
    this.latest = position;
    positions.push(position);
    const count = values.push(value);
    if (excludeCurrent && after === 0) {
      if (latest !== undefined && scale.isBelow(latest, position)) this.end = count - 1;
      this.incomplete = count;
      return;
    }
    if (!by) {
      this.end = count;
      if (count - this.incomplete > (after as number)) this.incomplete++;
      return;
    }
    // The next key may be the same as this one, so a window is complete only when a key lies beyond its edge. All the
    // windows that this element completes therefore end just before it.
    this.end = count - 1;
    while (this.incomplete < count) {
      this.high ??= this.highEdge(positions[this.incomplete]);
      if (!scale.isBelow(this.high, position)) break;
      this.high = undefined;
      this.incomplete++;
    }
  }

  endInput(): void {
    this.end = this.values.length;
    this.incomplete = this.end;
  }

  /** Moves to the next window, and gives its element. */
  advance(): unknown {
    const past = Math.min(this.start, this.current);
    if (past >= DROP_FROM && 2 * past >= this.values.length) this.drop(past);
    const { positions, current, end } = this;
    const scale = this.scale!;
    const position = positions[current];
    if (this.settings.excludeCurrent && this.settings.before === 0) {
      while (this.start < end && !scale.isBelow(position, positions[this.start])) this.start++;
    } else {
      // An edge that is `NaN`, as `Infinity - Infinity` is, leaves that side of the window open.
      const low = this.lowEdge(position);
      while (this.start < current && scale.isBelow(positions[this.start], low)) this.start++;
    }
    this.current++;
    return this.values[current];
  }

  private drop(count: number): void {
    this.values.splice(0, count);
    this.positions.splice(0, count);
    this.dropped += count;
    this.start -= count;
    this.end -= count;
    this.current -= count;
    this.incomplete -= count;
  }

  private chooseScale(key: unknown, index: number, element: unknown): Scale {
    const { by, before, after, utc } = this.settings;
    const hasSpans = typeof before === 'object' || typeof after === 'object';
    const scale: Scale = (by ? scaleOf(key, hasSpans) : NUMBERS) ?? this.refuseKey(key, index, element);
    const edgeAt = (option: string, distance: Distance, sign: number): Edge => {
      if (distance === 0) return itself;
      if (distance === Infinity) return () => sign * Infinity;
      const problem = `does not suit ${option}. For ${scale.name}, give ${scale.takes}`;
      return scale.edgeAt(distance, sign, utc) ?? this.fail(TypeError, key, index, problem);
    };
    this.lowEdge = edgeAt('before', before, -1);
    this.highEdge = edgeAt('after', after, 1);
    this.scale = scale;
    return scale;
  }

  private refuseKey(key: unknown, index: number, element: unknown): never {
    const kinds = [this.scale, scaleOf(key, false)].map((scale) => scale?.name);
    if (kinds[1]) this.fail(TypeError, key, index, `mixes ${kinds.join(' and ')}. Convert the keys to one kind`);
    let cure = isMissing(primitiveOf(key)) ? 'Filter such elements out first' : 'Convert it';
    if (isUnknownName(this.settings.by!.given, element)) cure = 'The element has no such property: check the name';
    const problem = `is not a number or a Date, nor a real day or month such as '2024-02-29' or '2024-02'. ${cure}`;
    this.fail(TypeError, key, index, problem);
  }

  private fail(Kind: new (message: string) => Error, key: unknown, index: number, problem: string): never {
    const { name, by } = this.settings;
    throw dataError(new Kind(`${name}: element ${index} has the key ${describe(key)}, which ${problem}.`), by!.given);
  }
}
