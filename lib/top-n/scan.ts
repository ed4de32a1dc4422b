import { Order, SKIP, type OrderSettings } from '../keys/order';
import { addShape } from '../keys/shape';
import { functionOf, invoke } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';

/** The best element so far at one end of the order. */
export class Leader {
  value: unknown = undefined;
  key: unknown = undefined;
  /** What `Order#read` made of the key, or `NOTHING` until there is one. */
  ordinal: unknown = NOTHING;

  /** `sign` is what `Order#compare` takes to put this end first. */
  constructor(readonly sign: number) {}

  set(value: unknown, key: unknown, ordinal: unknown): void {
    this.value = value;
    this.key = key;
    this.ordinal = ordinal;
  }

  losesTo(ordinal: unknown, order: Order): boolean {
    return this.ordinal === NOTHING || order.compare(ordinal, this.ordinal, this.sign) < 0;
  }
}

type PlainKind = 'number' | 'string' | 'date';

/**
 * Finds the element with the lowest key, the one with the highest, or both. Of equals, the earlier wins.
 *
 * While the keys are all numbers, all strings or all Dates, each costs one `<` for each end. Any other key goes through
 * an `Order`, which checks and compares it as for a sort, and which is not made until then.
 */
export class Scan {
  /** The kind of the keys, for as long as it is a plain one. */
  plainKind: PlainKind | undefined = undefined;
  private order: Order | undefined;

  constructor(
    private readonly settings: OrderSettings,
    readonly lowest: Leader | undefined,
    readonly highest: Leader | undefined,
  ) {
    this.order = settings.comparator || settings.collator ? new Order(settings) : undefined;
  }

  offer(value: unknown, key: unknown, index: number): void {
    const { lowest, highest } = this;
    const ordinal = plainOrdinal(key, this.plainKind);
    if (ordinal === undefined) this.offerOther(value, key, index);
    else if (highest !== undefined && isBelow(highest.ordinal, ordinal)) highest.set(value, key, ordinal);
    else if (lowest !== undefined && isBelow(ordinal, lowest.ordinal)) lowest.set(value, key, ordinal);
  }

  /** Offers the elements from position `from` on. */
  offerAll(items: readonly unknown[], from: number): void {
    const { callback } = this.settings;
    let next = from;
    while (next < items.length) {
      if (this.plainKind === 'number') next = this.offerNumbers(items, from, next);
      else if (this.plainKind === 'string') next = this.offerStrings(items, from, next);
      else {
        const value = items[next];
        this.offer(value, callback ? invoke(callback, value, 0) : value, next++ - from);
      }
    }
  }

  /** Goes on from `start`, up to and including the first key that is not a number. Gives the position after that. */
  private offerNumbers(items: readonly unknown[], from: number, start: number): number {
    const { lowest, highest } = this;
    const { callback } = this.settings;
    const keyOf = functionOf(callback, 'key');
    let low = lowest ? (lowest.ordinal as number) : -Infinity;
    let high = highest ? (highest.ordinal as number) : Infinity;
    // On rising keys every element leads for a moment, so the leaders are updated only after the loop.
    let lowValue = lowest?.value;
    let highValue = highest?.value;
    let value: unknown;
    let key: unknown;
    let i = start;
    for (; i < items.length; i++) {
      value = items[i];
      key = callback === undefined ? value : keyOf === undefined ? invoke(callback, value, 0) : keyOf(value);
      if (typeof key !== 'number' || key !== key) break;
      if (key > high) {
        high = key;
        highValue = value;
      } else if (key < low) {
        low = key;
        lowValue = value;
      }
    }
    if (lowest && lowest.ordinal !== low) lowest.set(lowValue, low, low);
    if (highest && highest.ordinal !== high) highest.set(highValue, high, high);
    if (typeof key === 'number' && key === key) return i;
    this.offerOther(value, key, i - from);
    return i + 1;
  }

  /** `offerNumbers`, for keys that are strings. */
  private offerStrings(items: readonly unknown[], from: number, start: number): number {
    const { lowest, highest } = this;
    const { callback } = this.settings;
    const keyOf = functionOf(callback, 'key');
    for (let i = start; i < items.length; i++) {
      const value = items[i];
      const key = callback === undefined ? value : keyOf === undefined ? invoke(callback, value, 0) : keyOf(value);
      if (typeof key !== 'string') {
        this.offerOther(value, key, i - from);
        return i + 1;
      }
      if (highest !== undefined && key > (highest.ordinal as string)) highest.set(value, key, key);
      else if (lowest !== undefined && key < (lowest.ordinal as string)) lowest.set(value, key, key);
    }
    return items.length;
  }

  /** A scan of this one's elements and then those of `later`, or `NOTHING` if their keys are of different kinds. */
  followedBy(later: Scan): Scan | typeof NOTHING {
    const { lowest, highest, plainKind } = this;
    if (plainKind !== undefined && plainKind === later.plainKind) {
      const low = lowest && isBelow(later.lowest!.ordinal, lowest.ordinal) ? later.lowest : lowest;
      const high = highest && isBelow(highest.ordinal, later.highest!.ordinal) ? later.highest : highest;
      if (low === lowest && high === highest) return this;
      if (low === later.lowest && high === later.highest) return later;
      return Object.assign(new Scan(this.settings, low, high), { plainKind });
    }
    const order = new Order(this.settings);
    if (!addShape(order, this.fullOrder()) || !addShape(order, later.fullOrder())) return NOTHING;
    const better = (own?: Leader, other?: Leader): Leader | undefined =>
      own && other!.ordinal !== NOTHING && own.losesTo(other!.ordinal, order) ? other : own;
    const merged = new Scan(this.settings, better(lowest, later.lowest), better(highest, later.highest));
    merged.order = order;
    return merged;
  }

  /** The key of a leader, if the keys are numbers. Otherwise it is `NaN`, with which every comparison fails. */
  numberOf(leader: Leader): number {
    return this.plainKind === 'number' ? (leader.ordinal as number) : NaN;
  }

  private offerOther(value: unknown, key: unknown, index: number): void {
    const { lowest, highest } = this;
    const kind = typeof key === 'number' ? 'number' : typeof key === 'string' ? 'string' : 'date';
    const first = this.order === undefined && this.plainKind === undefined ? plainOrdinal(key, kind) : undefined;
    if (first !== undefined) {
      this.plainKind = kind;
      lowest?.set(value, key, first);
      highest?.set(value, key, first);
      return;
    }
    const order = this.fullOrder();
    const ordinal = order.read(key, index, value);
    if (ordinal === SKIP) return;
    if (lowest?.losesTo(ordinal, order)) lowest.set(value, key, ordinal);
    if (highest?.losesTo(ordinal, order)) highest.set(value, key, ordinal);
    this.plainKind = order.plainKindOf((lowest ?? highest)!.ordinal) && order.plainKindOf((highest ?? lowest)!.ordinal);
  }

  private fullOrder(): Order {
    if (this.order) return this.order;
    this.order = new Order(this.settings);
    if (this.plainKind) this.order.read(KEY_OF_KIND[this.plainKind], 0, undefined);
    return this.order;
  }
}

/** Reading one of these settles an order on that kind. */
const KEY_OF_KIND = { number: 0, string: '', date: new Date(0) };

/** The ordinal of a key, if the key is of this kind and is not missing. */
function plainOrdinal(key: unknown, kind: PlainKind | undefined): number | string | undefined {
  if (typeof key === 'number') return kind === 'number' && key === key ? key : undefined;
  if (typeof key === 'string') return kind === 'string' ? key : undefined;
  const time: unknown = kind === 'date' && key instanceof Date ? key.valueOf() : undefined;
  return typeof time === 'number' && time === time ? time : undefined;
}

/** For two plain ordinals of one kind. Numbers have a `<` of their own, which the JIT can specialise. */
function isBelow(a: unknown, b: unknown): boolean {
  return typeof a === 'number' ? a < (b as number) : (a as string) < (b as string);
}
