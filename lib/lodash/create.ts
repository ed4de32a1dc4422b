import { toString } from './rules/coercion';
import { wrapperMethods } from './chain/methods';
import { mixinFor } from './chain/mixin';
import { createWrapperClass } from './chain/wrapper';
import * as functions from './functions';
import { timingFunctions } from './functions/timing';
import { active } from './rules/iteratees';
import type { Fn, Value } from './rules/values';
import { templateFor, templateSettingsFor } from './template';

/** Where lodash's `length` is not that of our signature. Chains and `curry` go by it. */
const LENGTHS = [
  `at attempt bind bindAll bindKey castArray defer delay difference differenceBy differenceWith invoke invokeMap method
   methodOf overArgs partial partialRight pick omit pull pullAt rearg without`,
  '',
  '',
  'reduce reduceRight',
];

/** Makes `fn` read its settings from `lodash` while it runs. */
function scoped(fn: Fn, lodash: Fn): Fn {
  function run(this: Value, ...args: Value[]): Value {
    const outer = active.lodash;
    active.lodash = lodash;
    try {
      return fn.apply(this, args);
    } finally {
      active.lodash = outer;
    }
  }
  return Object.assign(Object.defineProperty(run, 'length', { value: fn.length }), fn);
}

/** A new `_`, with settings and mixins of its own. The first is the default. */
export function createLodash(context?: Value): Value {
  const [lodash, wrap]: Value[] = createWrapperClass();
  const isDefault = !active.lodash;
  const formerGlobal = (globalThis as Value)._;
  let lastId = 0;
  active.lodash ??= lodash;

  const own: Record<string, Fn> = {
    chain: (value) => Object.assign(lodash(value), { __chain__: true }),
    mixin: mixinFor(lodash, wrap),
    runInContext: createLodash,
    template: templateFor(lodash),
    uniqueId: (prefix) => toString(prefix) + ++lastId,
    noConflict() {
      if ((globalThis as Value)._ === this) (globalThis as Value)._ = formerGlobal;
      return this;
    },
  };
  // An object with no prototype takes hundreds of names in a fraction of the time.
  const all: Record<string, Fn> = Object.assign(Object.create(null), functions, timingFunctions(context), own);
  LENGTHS.forEach((names, value) =>
    names.match(/\w+/g)?.forEach((name) => Object.defineProperty(all[name], 'length', { value })),
  );
  for (const [name, fn] of Object.entries(all))
    lodash[name] = isDefault || name === 'iteratee' ? fn : scoped(fn, lodash);
  for (const name of ['bind', 'bindKey', 'curry', 'curryRight', 'partial', 'partialRight'])
    lodash[name].placeholder = lodash;

  const methods = wrapperMethods(wrap, lodash);
  for (const name of Reflect.ownKeys(methods))
    lodash.prototype[name] = isDefault ? methods[name] : scoped(methods[name], lodash);
  return Object.assign(
    lodash,
    { VERSION: '4.18.1', templateSettings: templateSettingsFor(lodash) },
    isDefault && { _: lodash },
  );
}
