import { checkUnits, DATE_UNITS, unitsOfDuration, type Unit } from '../../calendar/span';
import {
  CHECKED_LATER,
  checkOptions,
  isOptions,
  refuse,
  refuseNumber,
  type OptionSchema,
} from '../../errors/arguments';
import { isPlainObject } from '../../protocol/kinds';
import type { FrameSettings } from '../../stages/frame';
import type { Distance } from '../../stages/scales';
import type { Pipeline } from '../pipeline';
import type { FrameOptions } from '../types/frames';
import { toKey } from './callbacks';

const FRAME_SCHEMA: OptionSchema = {
  by: CHECKED_LATER,
  before: CHECKED_LATER,
  after: CHECKED_LATER,
  excludeCurrent: 'boolean',
  utc: 'boolean',
};

/** Reads the options of `withWindow` and `withAggregate`. */
export function toFrame(self: Pipeline<unknown>, name: string, options: unknown): FrameSettings {
  if (!isOptions(options)) refuse(name, 'an options object', options, 'Write one, such as { before: 2 }.');
  const checked = checkOptions<FrameOptions<unknown, false>>(name, options, FRAME_SCHEMA);
  const { excludeCurrent = false, utc = false } = checked;
  const by = checked.by === undefined ? undefined : toKey(self, name, checked.by);
  const toDistance = by ? toKeyDistance : toElementCount;
  const [before, after] = (['before', 'after'] as const).map((side) =>
    checked[side] === undefined ? 0 : toDistance(name, side, checked[side]),
  );
  if (excludeCurrent && (before === 0) === (after === 0)) {
    const cure = 'For both sides of an element, use two windows.';
    refuse(name, 'exactly one of before and after to be above 0, with excludeCurrent', options, cure, RangeError);
  }
  return { name, by, before, after, excludeCurrent, utc };
}

function toElementCount(method: string, side: string, count: unknown): number {
  if (typeof count === 'number' && count >= 0 && Math.floor(count) === count) return count;
  const cure = typeof count === 'number' ? '' : 'For a span of time, use by with a key that gives dates.';
  return refuseNumber(method, `${side} to be a whole number, 0 or more`, count, cure);
}

/** A distance of nothing, in any form, becomes the number 0. */
function toKeyDistance(method: string, side: string, distance: unknown): Distance {
  if (typeof distance === 'number' || typeof distance === 'bigint') {
    return distance >= 0
      ? distance || 0
      : refuse(method, `${side} to be a number, 0 or more`, distance, '', RangeError);
  }
  const spanUnits: Unit[] = [...DATE_UNITS, 'hours', 'minutes', 'seconds', 'milliseconds'];
  const units = isPlainObject(distance) ? checkUnits(method, distance, spanUnits) : unitsOfDuration(distance);
  if (!units) refuse(method, `${side} to be a number, or a span such as { days: 6 }`, distance);
  for (const [unit, count] of Object.entries(units)) {
    if (count < 0) refuseNumber(method, `the ${unit} of ${side} to be 0 or more`, count);
  }
  return Object.keys(units).length === 0 ? 0 : units;
}
