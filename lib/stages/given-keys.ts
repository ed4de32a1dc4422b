import { isByValue, isRecordKey } from '../keys/by-value';
import { placesOfByValue, readLike } from '../keys/by-value-places';
import { KeyIndex } from '../keys/key-index';
import type { KeyParts } from '../keys/key-parts';
import { hasMissingPart, isWord, KindCheck } from '../keys/kind-check';
import type { Callback } from '../protocol/callback';
import { isPlainObject } from '../protocol/kinds';
import type { Host, Reducer } from '../protocol/reducer';
import { sized, type Extent } from '../protocol/source';
import { Groups } from '../reducers/groups';
import { Grouping } from './grouping';

/** The options of `per`: the keys that have a group whether or not an element has them. */
export interface GivenKeys {
  read(): readonly unknown[];
  /** Elements with any other key are left out. */
  readonly skipsOthers: boolean;
}

/** Whether a run's elements and the given keys have a kind in common. All the outer groups of a run share one. */
class KindsOfRun extends KindCheck {
  /** How many groupings have yet to reach the end of their input. */
  unfinished = 0;
}

/** The given keys that have a kind, read as the elements' key `model` is. */
function* withKinds(keys: readonly unknown[], model: unknown): Generator<unknown> {
  for (const key of keys) if (!isWord(key) && !hasMissingPart('per', key)) yield readLike(model, key);
}

/**
 * A given `{ a: 1 }` may stand for that very object or for `byValue({ a: 1 })`, and only the elements' own keys tell
 * which. So elements are grouped as usual, and the given keys find their groups at the end.
 */
class GroupsWithGivenKeys extends Groups {
  private keysRead: readonly unknown[] | undefined = undefined;
  /** The given keys, indexed once for each way in which the elements' keys have used `byValue`. */
  private readonly indexes = new Map<string, KeyIndex>();

  constructor(
    private readonly given: GivenKeys,
    private readonly unmatched: WeakSet<object>,
    private readonly kinds: KindsOfRun,
    ...rest: ConstructorParameters<typeof Groups>
  ) {
    super(...rest);
    kinds.unfinished++;
  }

  override positionOf(key: unknown): number {
    this.keysRead ??= this.given.read();
    if (!this.given.skipsOthers) return super.positionOf(key);
    const position = this.index.position(key, false);
    if (position >= 0) return position;
    if (this.isGiven(key)) {
      this.kinds.comparable = true;
      return super.positionOf(key);
    }
    if (!this.kinds.comparable && !isWord(key)) this.kinds.miss(key, withKinds(this.keysRead, key));
    return -1;
  }

  override positionOfParts(parts: KeyParts): number {
    return this.positionOf(parts.toKey());
  }

  /** Puts the groups of the given keys first, and makes those that no element has made. */
  override complete(): void {
    if (--this.kinds.unfinished === 0) this.kinds.check();
    const models = [...new Map(this.keys.map((key) => [placesOfByValue(key), key])).values()];
    const hasIdentityKeys = this.keys.some((key) => isPlainObject(key) && !isByValue(key) && !isRecordKey(key));
    const keyAt = new Map<number, unknown>();
    for (const given of this.keysRead ?? this.given.read()) {
      const converted = models
        .map((model) => readLike(model, given))
        .filter((key) => typeof key === 'object' && key !== given);
      const found = [given, ...converted].findIndex((key) => this.index.position(key, false) >= 0);
      const key = found === 0 || converted.length === 0 ? given : converted[Math.max(found - 1, 0)];
      if (found < 0 && key === given && !hasIdentityKeys && Object(key) === key) this.unmatched.add(key as object);
      const position = super.positionOf(key);
      if (!keyAt.has(position)) keyAt.set(position, key);
    }
    this.keys.forEach((key, position) => keyAt.has(position) || keyAt.set(position, key));
    const states = this.states.slice();
    [...keyAt].forEach(([position, key], place) => {
      this.keys[place] = key;
      this.states[place] = states[position];
    });
  }

  private isGiven(key: unknown): boolean {
    const places = placesOfByValue(key);
    let index = this.indexes.get(places);
    if (!index) {
      index = new KeyIndex('per', 'keys');
      for (const given of this.keysRead!) index.position(readLike(key, given));
      this.indexes.set(places, index);
    }
    return index.position(key, false) >= 0;
  }
}

/** A grouping that first has a group for each given key. */
export class GroupingWithGivenKeys extends Grouping {
  // The given keys add groups, so `toObject` cannot merge with this stage as it does with a plain grouping.
  override readonly makesGroups = false;
  override readonly skipsOthers: boolean;
  readonly unmatchedKeys = new WeakSet<object>();
  private readonly kindsByRun = new WeakMap<object, KindsOfRun>();

  constructor(
    private readonly given: GivenKeys,
    key: Callback,
    reducer: Reducer,
    detail: string,
  ) {
    super('per', key, reducer, detail);
    this.skipsOthers = given.skipsOthers;
  }

  override extent(): Extent {
    return sized(undefined);
  }

  override newGroups(host: Host): Groups {
    const { name, callback, kindsByRun } = this;
    const run = host.run.outermost ?? host.run;
    const kinds = kindsByRun.get(run) ?? new KindsOfRun(name, callback.given, "the given keys'");
    kindsByRun.set(run, kinds);
    return new GroupsWithGivenKeys(this.given, this.unmatchedKeys, kinds, name, callback, this.children[0], host);
  }
}
