import { describe } from './describe';

/** Any function of the caller's, as the untyped engine sees it. */
export type UserFunction = (...args: unknown[]) => unknown;

/** The values that each option of a method accepts: a list of words, or the name of a type. */
export type OptionSchema = Record<string, readonly string[] | string>;

/** In a schema, marks an option that may be of several types, such as a key. The method checks it separately. */
export const CHECKED_LATER = 'any';

/** The one form of argument error: the method, what it takes, what it got and, if there is one, the cure. */
export function refusal(
  method: string,
  takes: string,
  got: unknown,
  cure = '',
  Kind: new (message: string) => Error = TypeError,
): Error {
  return new Kind(`${method}: expected ${takes}, got ${describe(got)}.${cure && ' '}${cure}`);
}

export function refuse(...args: Parameters<typeof refusal>): never {
  throw refusal(...args);
}

export function checkFunction(method: string, fn: unknown, cure = 'Write one, such as (row) => row.ok.'): UserFunction {
  return typeof fn === 'function' ? (fn as UserFunction) : refuse(method, 'a function', fn, cure);
}

/** Refuses a number that is out of range with a `RangeError`, and anything else with a `TypeError`. */
export function refuseNumber(method: string, takes: string, got: unknown, cure = ''): never {
  return refuse(method, takes, got, cure, typeof got === 'number' ? RangeError : TypeError);
}

/** A whole number from `least` up, or `Infinity`. */
export function checkCount(method: string, count: unknown, least = 0): number {
  if (typeof count === 'number' && count >= least && Math.floor(count) === count) return count;
  const cure = typeof count === 'function' ? 'To pick by a test, use find or filter.' : '';
  return refuseNumber(method, `a count (a whole number, ${least} or more)`, count, cure);
}

const NO_OPTIONS = {};

/** Unknown names are refused, so that a misspelt option is never ignored. */
export function checkOptions<Options extends object>(method: string, options: unknown, schema: OptionSchema): Options {
  if (options === undefined) return NO_OPTIONS as Options;
  if (!isOptions(options)) refuse(method, 'an options object', options);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(schema, name)) refuse(method, `an option among ${Object.keys(schema).join(', ')}`, name);
    const accepted = schema[name];
    const isType = typeof accepted === 'string';
    if (
      value !== undefined &&
      accepted !== CHECKED_LATER &&
      !(isType ? typeof value === accepted : accepted.includes(value as string))
    ) {
      refuse(method, `${name} to be ${isType ? `of type ${accepted}` : `'${accepted.join("' or '")}'`}`, value);
    }
  }
  return options as Options;
}

export function isOptions(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
