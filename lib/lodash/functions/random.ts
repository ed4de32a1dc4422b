import { values } from '../semantics/listing';
import { toFinite, toInteger } from '../semantics/coercion';
import { active } from '../semantics/realm';
import { copyArray, isIterateeCall } from '../semantics/values';
import type { CallGuard, Collection, Numeric, Value } from '../semantics/types';

function randomFraction(): number {
  const { random = Math.random } = active.realm.taken;
  return random();
}

function wholeBetween(lower: number, upper: number): number {
  return lower + Math.floor(randomFraction() * (upper - lower + 1));
}

export function random(lower: Numeric, upper: Numeric, floating: Value): number {
  if (floating && typeof floating !== 'boolean' && isIterateeCall(lower, upper, floating)) upper = floating = undefined;
  if (floating === undefined && typeof upper === 'boolean') [floating, upper] = [upper, undefined];
  else if (floating === undefined && typeof lower === 'boolean') [floating, lower] = [lower, undefined];
  let [low, high] =
    upper !== undefined ? [toFinite(lower), toFinite(upper)] : [0, lower === undefined ? 1 : toFinite(lower)];
  if (low > high) [low, high] = [high, low];
  if (!(floating || low % 1 || high % 1)) return wholeBetween(low, high);
  // The span is widened by one unit of the fraction's last digit, so that `high` itself can be drawn.
  const fraction = randomFraction();
  return Math.min(low + fraction * (high - low + Number(`1e-${String(fraction).length - 1}`)), high);
}

function poolOf(collection: Value): Value[] {
  return Array.isArray(collection) ? copyArray(collection) : values(collection);
}

export function sample(collection: Collection): Value {
  const pool = Array.isArray(collection) ? collection : values(collection);
  return pool.length > 0 ? pool[wholeBetween(0, pool.length - 1)] : undefined;
}

export function sampleSize(collection: Collection, n: Numeric, guard?: CallGuard): Value[] {
  const wanted = (guard ? isIterateeCall(collection, n, guard) : n === undefined) ? 1 : toInteger(n);
  const pool = poolOf(collection);
  const count = Math.max(Math.min(wanted, pool.length), 0);
  for (let i = 0; i < count; i++) {
    const j = wholeBetween(i, pool.length - 1);
    [pool[i], pool[j]] = [pool[j], pool[i]];
  }
  return pool.slice(0, count);
}

export function shuffle(collection: Collection): Value[] {
  return sampleSize(collection, Infinity);
}
