import { isObject } from 'es-toolkit/compat';
import { toNumber } from '../semantics/coercion';
import { active, timeIn, timerOf } from '../semantics/realm';
import { checkFunction, withLength } from '../semantics/values';
import type { Fn, Numeric, Value } from '../semantics/types';

export function now(): number {
  return timeIn(active.realm);
}

export const defer = withLength(0, function defer(fn: Fn, ...args: Value[]): Value {
  return delay(fn, 1, ...args);
});

export const delay = withLength(0, function delay(fn: Fn, wait: Numeric, ...args: Value[]): Value {
  checkFunction(fn);
  return timerOf(active.realm, 'setTimeout')(() => fn(...args), toNumber(wait) || 0);
});

export function debounce(fn: Fn, waitFor: Numeric, options?: Value): Fn {
  checkFunction(fn);
  const { realm } = active;
  const now = (): number => timeIn(realm);
  const schedule = (action: Fn, delay: number): Value => timerOf(realm, 'setTimeout')(action, delay);
  const settings: Value = isObject(options) ? options : {};
  const wait = toNumber(waitFor) || 0;
  const trailing = !('trailing' in settings) || settings.trailing;
  const { leading } = settings;
  const maxWait = 'maxWait' in settings ? Math.max(toNumber(settings.maxWait) || 0, wait) : Infinity;
  let pending: [self: Value, args: Value[]] | undefined;
  let calledAt: number | undefined;
  let ranAt = 0;
  let timer: Value;
  let result: Value;

  // If the system clock has been set back, the wait counts as over.
  const isDue = (time: number): boolean =>
    calledAt === undefined || time - calledAt >= wait || time < calledAt || time - ranAt >= maxWait;
  const stopTimer = (): void => void (timer !== undefined && timerOf(realm, 'clearTimeout')(timer));

  function run(time: number): void {
    const [self, args] = pending!;
    pending = undefined;
    ranAt = time;
    result = fn.apply(self, args);
  }

  function endBurst(time: number): void {
    timer = undefined;
    if (trailing && pending) run(time);
    else pending = undefined;
  }

  function wake(): void {
    const time = now();
    if (isDue(time)) endBurst(time);
    else timer = schedule(wake, Math.min(wait - (time - calledAt!), maxWait - (time - ranAt)));
  }

  function debounced(this: Value, ...args: Value[]): Value {
    const time = now();
    const due = isDue(time);
    const idle = timer === undefined;
    pending = [this, args];
    calledAt = time;
    const overdue = due && !idle && 'maxWait' in settings;
    if (overdue) stopTimer();
    if (idle || overdue) timer = schedule(wake, wait);
    if (due && idle) ranAt = time;
    if (overdue || (due && idle && leading)) run(time);
    return result;
  }

  return Object.assign(debounced, {
    cancel(): void {
      stopTimer();
      ranAt = 0;
      pending = calledAt = timer = undefined;
    },
    flush(): Value {
      if (timer !== undefined) endBurst(now());
      return result;
    },
  });
}

export function throttle(fn: Fn, wait: Numeric, options: Value): Fn {
  const isOn = (edge: string): boolean => !isObject(options) || !(edge in options) || Boolean((options as Value)[edge]);
  return debounce(fn, wait, { leading: isOn('leading'), trailing: isOn('trailing'), maxWait: wait });
}
