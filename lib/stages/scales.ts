// The kinds of key that a window can be measured in, and what a distance means for each.
import { datesLike } from '../calendar/dates';
import { DAY_MS, isRealDay, later, midnight, parseDay, type Day } from '../calendar/days';
import { DATE_UNITS, elapsedIn, monthsAndDaysOf, type Unit, type Units } from '../calendar/span';
import { tagOf } from '../errors/describe';
import { primitiveOf } from '../keys/order';

/** A number or a bigint of 0 or more, or a span whose units are all above 0. */
export type Distance = number | bigint | Units;

/** Gives the edge of a window from the position of its element. An edge may be `Infinity` or `-Infinity`. */
export type Edge<Position = unknown> = { from(position: Position): unknown }['from'];

export interface Scale<Position = unknown> {
  /** What a message calls the keys. */
  readonly name: string;
  /** The distances that the keys take, as a message says it. */
  readonly takes: string;
  /** The position of a key, or `undefined` if the key is missing or of another kind. */
  positionOf(key: unknown): Position | undefined;
  isBelow(a: unknown, b: unknown): boolean;
  /** For a distance other than 0 and `Infinity`: the edge that far back (-1) or ahead (1), if the distance suits. */
  edgeAt(distance: Distance, sign: number, utc: boolean): Edge<Position> | undefined;
}

function isLess(a: unknown, b: unknown): boolean {
  return (a as number) < (b as number);
}

function hasOnly(distance: Distance, accepts: (unit: Unit) => boolean): distance is Units {
  return typeof distance === 'object' && (Object.keys(distance) as Unit[]).every(accepts);
}

function isDateUnit(unit: Unit): boolean {
  return (DATE_UNITS as readonly Unit[]).includes(unit);
}

function isMonthUnit(unit: Unit): boolean {
  return unit === 'years' || unit === 'months';
}

function shifting(distance: number): Edge<number> {
  return (position) => position + distance;
}

export const NUMBERS: Scale<number> = {
  name: 'numbers',
  takes: 'a number, since their unit is unknown',
  positionOf: (key) => (typeof key === 'number' && key === key ? key : undefined),
  isBelow: (a, b) => (a as number) < (b as number),
  edgeAt: (distance, sign) => (typeof distance === 'number' ? shifting(sign * distance) : undefined),
};

const BIGINTS: Scale<bigint> = {
  name: 'bigints',
  takes: 'a bigint or a whole number',
  positionOf: (key) => (typeof key === 'bigint' ? key : undefined),
  isBelow: isLess,
  edgeAt(distance, sign) {
    if (typeof distance !== 'bigint' && !Number.isInteger(distance)) return undefined;
    const shift = BigInt(sign) * BigInt(distance as number | bigint);
    return (position) => position + shift;
  },
};

/** An instant that knows its time zone, and so applies a span itself. */
interface Zoned {
  plus(span: Units): unknown;
  minus(span: Units): unknown;
  valueOf(): number;
}

function isZoned(key: object): key is Zoned {
  return typeof (key as Zoned).plus === 'function' && typeof (key as Zoned).minus === 'function';
}

function timeOf(key: unknown): number | undefined {
  return typeof key === 'object' ? NUMBERS.positionOf(primitiveOf(key)) : undefined;
}

/** Dates and their like. For spans, a `Zoned` key is its own position. */
function dates(hasSpans: boolean): Scale<number | Zoned> {
  return {
    name: 'Dates',
    takes: 'milliseconds, or a span such as { days: 6 }',
    positionOf(key) {
      const time = timeOf(key);
      return hasSpans && time !== undefined && isZoned(key as object) ? (key as Zoned) : time;
    },
    isBelow: hasSpans ? isLess : NUMBERS.isBelow,
    edgeAt(distance, sign, utc) {
      if (typeof distance === 'bigint') return undefined;
      if (typeof distance === 'number') return (position) => Number(position) + sign * distance;
      const { months, days } = monthsAndDaysOf(distance);
      const elapsed = sign * elapsedIn(distance);
      return (position) => {
        if (typeof position === 'object') return Number(sign < 0 ? position.minus(distance) : position.plus(distance));
        if (months + days === 0) return position + elapsed;
        const notation = datesLike(new Date(position), utc);
        return Number(notation.on(later(notation.begin, sign * months, sign * days)) ?? sign * Infinity) + elapsed;
      };
    },
  };
}

function textAs(key: unknown, form: string): Day | undefined {
  return typeof key === 'string' && key.length === form.length && isRealDay(key) ? parseDay(key) : undefined;
}

function dayNumberOf(day: Day): number {
  return midnight(day).getTime() / DAY_MS;
}

const DAYS: Scale<number> = {
  name: 'days',
  takes: 'a number of days, or a span of days or larger units',
  positionOf(key) {
    const day = textAs(key, 'YYYY-MM-DD');
    return day && dayNumberOf(day);
  },
  isBelow: NUMBERS.isBelow,
  edgeAt(distance, sign, utc) {
    if (!hasOnly(distance, isDateUnit)) return NUMBERS.edgeAt(distance, sign, utc);
    const { months, days } = monthsAndDaysOf(distance);
    if (months === 0) return shifting(sign * days);
    return (position) => {
      const { begin } = datesLike(new Date(position * DAY_MS), true);
      return dayNumberOf(later(begin, sign * months, sign * days));
    };
  },
};

const MONTHS: Scale<number> = {
  name: 'months',
  takes: 'a number of months, or a span of months or years',
  positionOf(key) {
    const day = textAs(key, 'YYYY-MM');
    return day && day.year * 12 + day.month;
  },
  isBelow: NUMBERS.isBelow,
  edgeAt: (distance, sign, utc) =>
    NUMBERS.edgeAt(hasOnly(distance, isMonthUnit) ? monthsAndDaysOf(distance).months : distance, sign, utc),
};

interface TemporalValue {
  readonly constructor: { compare(a: unknown, b: unknown): number };
  add(span: Units): TemporalValue;
  subtract(span: Units): TemporalValue;
}

type Accepted = readonly [units: string, accepts: (unit: Unit) => boolean];

const ANY_UNIT: Accepted = ['any units', () => true];
const TIME_ONLY: Accepted = ['hours or smaller units', (unit) => !isDateUnit(unit)];

/** The units that each of Temporal's types has. Temporal itself would silently ignore some of the others. */
const TEMPORAL_UNITS = new Map<string, Accepted>([
  ['Temporal.ZonedDateTime', ANY_UNIT],
  ['Temporal.PlainDateTime', ANY_UNIT],
  ['Temporal.Instant', TIME_ONLY],
  ['Temporal.PlainTime', TIME_ONLY],
  ['Temporal.PlainDate', ['days or larger units', isDateUnit]],
  ['Temporal.PlainYearMonth', ['months or years', isMonthUnit]],
]);

function temporal(tag: string, [units, accepts]: Accepted): Scale<TemporalValue> {
  function isBelow(a: unknown, b: unknown): boolean {
    if (typeof a === 'number' || typeof b === 'number') return a === -Infinity || b === Infinity;
    return (a as TemporalValue).constructor.compare(a, b) < 0;
  }
  return {
    name: `${tag}s`,
    takes: `a span of ${units}`,
    positionOf: (key) => (tagOf(key) === tag ? (key as TemporalValue) : undefined),
    isBelow,
    edgeAt(distance, sign) {
      if (!hasOnly(distance, accepts)) return undefined;
      // A time of day wraps around, but its window stops at midnight.
      const wraps = tag === 'Temporal.PlainTime';
      if (wraps && elapsedIn(distance) >= DAY_MS) return () => sign * Infinity;
      return (position) => {
        const edge = sign < 0 ? position.subtract(distance) : position.add(distance);
        return wraps && isBelow(edge, position) === sign > 0 ? sign * Infinity : edge;
      };
    },
  };
}

/** The scale of a key, unless the key is missing or a window cannot be measured in it. */
export function scaleOf(key: unknown, hasSpans: boolean): Scale | undefined {
  const tag = typeof key === 'object' ? tagOf(key) : '';
  const accepted = TEMPORAL_UNITS.get(tag);
  if (accepted) return temporal(tag, accepted);
  const scales: Scale[] = typeof key === 'object' ? [dates(hasSpans)] : [NUMBERS, BIGINTS, DAYS, MONTHS];
  return scales.find((scale) => scale.positionOf(key) !== undefined);
}
