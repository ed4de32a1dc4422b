import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import type { Operator } from '../protocol/operator';
import { writeStep, type Reducer } from '../protocol/reducer';
import type { Stage } from '../protocol/stage';
import { ToObject } from './collect';
import { Groups } from './groups';

interface Named {
  /**
   * The object has no prototype until the end, so a key such as `'constructor'` is not mistaken for an existing group.
   */
  readonly object: Record<string | number, unknown>;
  /**
   * The type of the keys. While they are all strings or all numbers, two different keys cannot give the same property
   * name.
   */
  type: string | undefined;
  /** All the groups, once a key has been of another type. */
  groups: Groups | undefined;
}

/** `toObject` of the pairs of a grouping. */
export class GroupsToObject extends ToObject {
  constructor() {
    super(undefined, 'groups');
  }

  absorb(stage: Stage): Reducer | undefined {
    const isPlain = stage.makesGroups && (stage.children![0] as Reducer).stateIsResult;
    return isPlain ? new GroupingByName(stage) : undefined;
  }
}

/** A grouping and `toObject` in one: the object itself is the index of the groups. */
class GroupingByName implements Reducer<Named> {
  readonly name: string;
  readonly callback: Callback;
  readonly children: [Reducer];
  readonly variant: Reducer['stateIsResult'];

  constructor(grouping: Operator) {
    const reducer = grouping.children![0] as Reducer;
    this.name = grouping.name;
    this.callback = grouping.callback!;
    this.children = [reducer];
    this.variant = reducer.stateIsResult;
  }

  start(): Named {
    return { object: Object.create(null), type: undefined, groups: undefined };
  }

  step(named: Named, value: unknown, key: unknown, index: number): Named {
    const [reducer] = this.children;
    if (named.type === undefined && !named.groups && (typeof key === 'string' || typeof key === 'number')) {
      named.type = typeof key;
    }
    if (typeof key === named.type) {
      const { object } = named;
      object[key as string] = reducer.step(object[key as string] ?? reducer.start(), value, value, index);
    } else {
      const groups = named.groups ?? this.index(named);
      const position = groups.positionOf(key);
      groups.states[position] = reducer.step(groups.states[position], value, value, index);
    }
    return named;
  }

  inlineAlone({ self, value, index, name, variable, call, child }: Loop<GroupingByName>, all: string): string {
    const named = code<Named>(all);
    const object = variable('object', named.object);
    const [key, old, state] = [name('key'), name('old'), name('state')];
    const inner = child<Reducer>(0);
    // The last element of a key wins whatever came before, so there is nothing to look up.
    const update =
      this.variant === 'latest'
        ? `${object}[${key}] = ${value};`
        : `
      const ${old} = ${object}[${key}];
      let ${state} = ${old} ?? ${inner.self.start}();
      ${writeStep(this.children[0], inner, state)}
      if (${state} !== ${old}) ${object}[${key}] = ${state};`;
    return `
      const ${key} = ${call()};
      if (typeof ${key} === 'string' ? ${named.type} === 'string' : typeof ${key} === 'number' && ${named.type} === 'number') {
        ${update}
      } else ${self.step}(${named}, ${value}, ${key}, ${index});`;
  }

  finish({ object, groups }: Named): unknown {
    if (!groups) return Object.setPrototypeOf(object, Object.prototype);
    const toObject = new GroupsToObject();
    const result = toObject.start();
    groups.keys.forEach((key, i) => toObject.step(result, undefined, [key, groups.states[i]], i));
    return result;
  }

  private index(named: Named): Groups {
    const groups = new Groups(this.name, this.callback, this.children[0]);
    for (const [name, state] of Object.entries(named.object)) {
      groups.states[groups.positionOf(named.type === 'number' ? Number(name) : name)] = state;
    }
    named.type = undefined;
    named.groups = groups;
    return groups;
  }
}
