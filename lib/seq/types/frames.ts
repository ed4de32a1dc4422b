// The options of a window.
import type { Key } from './keys';

/** A length of time, in whole numbers of 0 or more. A `Temporal.Duration` is one too. */
interface Span {
  readonly years?: number;
  readonly months?: number;
  readonly weeks?: number;
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
  readonly seconds?: number;
  readonly milliseconds?: number;
}

export interface FrameOptions<T, S extends boolean, Excludes extends boolean = boolean> {
  /**
   * A key in ascending order. It may give numbers, bigints, Dates and their like, Temporal's values, or days and months
   * such as `'2024-02-29'` and `'2024-02'`.
   *
   * @defaultValue none, so `before` and `after` count elements
   */
  by?: Key<T, S, number | bigint | string | { valueOf(): number }>;
  /**
   * How far the window reaches back. `Infinity` is allowed. For dates it may be a span, such as `{ days: 6 }`. For
   * Dates, a number means milliseconds.
   *
   * @defaultValue `0`
   */
  before?: number | bigint | Span;
  /**
   * How far the window reaches ahead.
   *
   * @defaultValue `0`
   */
  after?: number | bigint | Span;
  /**
   * Leaves the element out of its window, and with `by` every element that has the same key. Exactly one of `before`
   * and `after` must then be above 0.
   *
   * @defaultValue `false`
   */
  excludeCurrent?: Excludes;
  /**
   * For Dates, a span's years, months, weeks and days keep the time of day in UTC, and not the local time.
   *
   * @defaultValue `false`
   */
  utc?: boolean;
}
