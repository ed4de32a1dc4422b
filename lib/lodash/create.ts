import { prunable } from '../protocol/prunable';
import { wrapperMethods } from './chain/methods';
import { mixinFor } from './chain/mixin';
import { createWrapperClass } from './chain/wrapper';
import { thru } from './functions/combinators';
import { fromShorthand } from './semantics/iteratees';
import { active, defaultRealm, takenFrom, type Realm } from './semantics/realm';
import { withLength } from './semantics/values';
import { FUNCTIONS } from './table';
import { templateFor, templateSettingsFor } from './template';
import type { Fn, Value } from './semantics/types';

/** Makes `fn` read its settings from `realm` while it runs. */
function scoped(fn: Fn, realm: Realm): Fn {
  function run(this: Value, ...args: Value[]): Value {
    const outer = active.realm;
    active.realm = realm;
    try {
      return fn.apply(this, args);
    } finally {
      active.realm = outer;
    }
  }
  return Object.assign(withLength(fn.length, run), fn);
}

function runInContext(context?: Value): Value {
  const lodash = createLodash({ lodash: undefined, builtIn: undefined, taken: takenFrom(context), lastId: 0 });
  const toSeq = Object.getOwnPropertyDescriptor(defaultRealm.lodash.prototype, 'toSeq');
  if (toSeq) Object.defineProperty(lodash.prototype, 'toSeq', toSeq);
  return lodash;
}

/** Makes the `_` of a realm, which has its own settings and mixins. */
export function createLodash(realm: Realm): Value {
  const [lodash, wrap]: Value[] = createWrapperClass();
  const isDefault = realm === defaultRealm;
  const formerGlobal = (globalThis as Value)._;
  realm.lodash = lodash;
  realm.fromShorthand = fromShorthand;

  const ownFunctions: Record<string, Fn> = prunable(
    {
      mixin: mixinFor(lodash, wrap),
      runInContext,
      template: templateFor(lodash),
      noConflict() {
        if ((globalThis as Value)._ === this) (globalThis as Value)._ = formerGlobal;
        return this;
      },
    },
    'rubyseq:lodash',
  );
  const chain: Fn = (value) => Object.assign(lodash(value), { __chain__: true });
  // `flow` builds its chains with these two, so the plugin must never remove them.
  const alwaysThere = { chain, thru };
  // Adding hundreds of properties is several times faster on an object with no prototype.
  const all: Record<string, Fn> = Object.assign(Object.create(null), FUNCTIONS, ownFunctions, alwaysThere);
  for (const [name, fn] of Object.entries(all)) {
    if (!isDefault && name !== 'iteratee') all[name] = scoped(fn, realm);
    lodash[name] = all[name];
  }
  realm.builtIn = all;
  for (const name of ['bind', 'bindKey', 'curry', 'curryRight', 'partial', 'partialRight'])
    lodash[name].placeholder = lodash;

  if (!isDefault) lodash.memoize.Cache = Map;

  const methods = wrapperMethods(wrap, lodash);
  for (const name of Reflect.ownKeys(methods))
    lodash.prototype[name] = isDefault ? methods[name] : scoped(methods[name], realm);
  return Object.assign(
    lodash,
    { VERSION: '4.18.1', templateSettings: templateSettingsFor(lodash) },
    isDefault && { _: lodash },
  );
}
