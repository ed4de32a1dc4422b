import { refuse, type UserFunction } from '../errors/arguments';

/** Methods that take any number of sequences, or that check their own arguments to the end. */
const UNLIMITED = /^(chain|product|union|intersection|difference|zip.*|sort(By)?|minmax|(min|max)(By|WithValue)?)$/;
/** Methods that take one argument more than their `length`, which leaves out defaults and rest parameters. */
const ONE_MORE =
  /^(scan|reduce|withIndex|cycle|join|count|findIndex|includes|all|any|none|one|slice[BA].*|bounds|toJSON)$/;

/**
 * Makes a method refuse arguments that it would ignore. Otherwise Ruby's `eachSlice(2, fn)` or JavaScript's
 * `includes(x, from)` would silently do something else, and no method could gain an argument later.
 */
export function limitArguments(name: string, method: UserFunction): UserFunction {
  if (UNLIMITED.test(name)) return method;
  const limit = name.startsWith('grep') ? 2 : method.length + Number(ONE_MORE.test(name));
  return function (this: unknown, ...args) {
    if (args.length > limit && args[limit] !== undefined) {
      const cure = typeof args[limit] === 'function' ? 'Give it to a following each or map.' : '';
      refuse(name, `no argument ${limit + 1}`, args[limit], cure);
    }
    return method.apply(this, args);
  };
}
