import { unitsOfDuration } from '../calendar/span';
import { madeSource } from '../engine/sources';
import { refuse } from '../errors/arguments';
import { Picks } from '../positions/picks';
import { isDate, isPlainObject } from '../protocol/kinds';
import type { Loop } from '../protocol/loop';
import type { Source } from '../protocol/source';
import { refuseSurplus } from '../seq/mixins/arity';
import { calendar, calendarEndsOf } from './calendar';
import { formatEnds, type Ends } from './ends';
import { pickFrom, progression, walk, type Progression } from './progression';
import { walkStrings } from './succ';

/** The reason why a range cannot be iterated, or `undefined` if it can. */
function obstacle({ begin }: Ends, stepped: boolean): string | undefined {
  if (begin === null || begin === Infinity || begin === -Infinity) return 'it has no begin to start from';
  if (stepped || typeof begin === 'bigint' || typeof begin === 'string' || Number.isInteger(begin)) return undefined;
  return isDate(begin) ? 'Dates need step({ days: 1 }) or step(milliseconds)' : 'a fractional begin needs step(n)';
}

export function checkWalkable(method: string, ends: Ends, stepped = false): void {
  const why = obstacle(ends, stepped);
  if (why) throw new TypeError(`${method}: ${formatEnds(ends)} cannot be walked: ${why}.`);
}

/** The elements of a range of whole numbers. */
export function wholeNumbers(ends: Ends): Progression | undefined {
  return typeof ends.begin === 'string' || obstacle(ends, false) ? undefined : progression(ends, 1);
}

/** The elements of a range of whole numbers, days or months. */
export function countable(ends: Ends): Progression | undefined {
  const days = typeof ends.begin === 'string' && calendarEndsOf(ends);
  return days ? calendar(days, { [days.unit]: 1 }, undefined) : wholeNumbers(ends);
}

/** The elements of a range of whole numbers that has no begin, from its end downwards. */
export function downwards({ begin, end, excludeEnd }: Ends): Source | undefined {
  if (begin !== null || !(typeof end === 'bigint' || Number.isInteger(end))) return undefined;
  const values = progression({ begin: end, end: null, excludeEnd: false }, -1);
  const label = `${formatEnds({ begin, end, excludeEnd })} → reverse`;
  return progressionSource(label, pickFrom(values, new Picks('drop', Number(excludeEnd)))!);
}

/** The template of `walk`. It is used only for a progression that has `counting`. */
function writeCountingLoop({ self, value, name, variable, next, wanted }: Loop<{ values: Progression }>): string {
  const size = variable('size', self.values.size);
  const begin = variable('begin', self.values.counting.begin);
  const step = variable('step', self.values.counting.step);
  const index = name('index');
  const body = next(value, index);
  return `
    for (let ${index} = 0, ${value} = ${begin}; ${index} < ${size} && ${wanted()}; ${index}++, ${value} += ${step}) {
      ${body}
    }`;
}

function progressionSource(label: string, values: Progression): Source & { values: Progression } {
  const source = madeSource(label, () => walk(values), values.size);
  const pick: Source['pick'] = (picks, name) => {
    const part = pickFrom(values, picks);
    return part && progressionSource(`${label} → ${name}`, part);
  };
  return Object.assign(source, { values, pick, inline: values.counting && writeCountingLoop });
}

/** The source of a range's elements. If the range cannot be iterated, the error comes when it is run. */
export function rangeSource(ends: Ends): Source {
  const values = countable(ends);
  if (values) return progressionSource(formatEnds(ends), values);
  const { begin, end, excludeEnd } = ends;
  const open = (): Iterator<unknown> => {
    checkWalkable('range', ends);
    return walkStrings(begin as string, end as string | null, excludeEnd);
  };
  return madeSource(formatEnds(ends), open, typeof begin === 'string' && end === null ? Infinity : undefined);
}

export function stepSource(ends: Ends, step: unknown, options: unknown): Source {
  const { begin } = ends;
  const units = isPlainObject(step) ? step : unitsOfDuration(step);
  if (units) {
    checkWalkable('step', ends, true);
    const values = calendar(ends, units, options);
    return progressionSource(`${formatEnds(ends)} → step(${JSON.stringify(units)})`, values);
  }
  if (options !== undefined) refuseSurplus('step', 1, options);
  if (typeof step !== 'number' && !(typeof step === 'bigint' && typeof begin === 'bigint'))
    refuse('step', 'a number, or a step such as { days: 1 }', step);
  checkWalkable('step', ends, true);
  const unit = Number(step);
  const label = `${formatEnds(ends)} → step(${step})`;
  if (typeof begin !== 'string') {
    const whole = typeof begin !== 'number';
    if (unit === 0 || !(whole ? Number.isInteger(unit) : Number.isFinite(unit))) {
      refuse('step', `a ${whole ? 'whole' : 'finite'} number other than 0`, step, '', RangeError);
    }
    return progressionSource(label, progression(ends, step));
  }
  const days = calendarEndsOf(ends);
  // Backwards, an end that does not exist would be moved the wrong way.
  if (days && (unit > 0 || (days.begin === begin && days.end === ends.end))) {
    return progressionSource(label, calendar(days, { [days.unit]: unit }, undefined));
  }
  if (!(Number.isInteger(unit) && unit > 0)) refuse('step', 'a whole number, 1 or more', step, '', RangeError);
  function* everyNth(): Generator<string> {
    let position = 0;
    for (const text of walkStrings(begin as string, ends.end as string | null, ends.excludeEnd)) {
      if (position++ % unit === 0) yield text;
    }
  }
  return madeSource(label, everyNth, ends.end === null ? Infinity : undefined);
}
