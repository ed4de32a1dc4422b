import { refuse } from '../../errors/arguments';
import { asRecordKey } from '../../keys/by-value';
import { SharedDesc } from '../../keys/desc';
import { callbackOf, invoke, type Callback, type Names } from '../../protocol/callback';
import type { Code } from '../../protocol/code';
import { isPlainObject } from '../../protocol/kinds';
import type { Pipeline } from '../pipeline';
import { toKey } from './callbacks';

type Self = Pipeline<unknown> | undefined;

/** A key whose values are compared for equality. The key may be a list or a record of at least one key. */
export function toComparedKey(self: Self, method: string, key: unknown, cure?: string): Callback {
  return withSomePart(toGroupKey(self, method, key, cure), key);
}

/** Like `toComparedKey`, but a list or a record may be empty, which makes one group. */
export function toGroupKey(self: Self, method: string, key: unknown, cure?: string): Callback {
  const convert = (part: unknown): Callback => toPart(self, method, part);
  if (Array.isArray(key)) return listOf(method, Array.from(key, convert));
  if (!isPlainObject(key)) return toKey(self, method, key, cure);
  const names = Reflect.ownKeys(key);
  return recordOf(
    method,
    names,
    names.map((name) => convert(Reflect.get(key, name))),
  );
}

/** A key whose values are ranked. The key may be a list of keys, each with or without `desc`. */
export function toRankedKey(self: Self, method: string, key: unknown): Callback {
  if (!Array.isArray(key)) {
    return toKey(self, method, key, isPlainObject(key) ? 'A record has no order: for several keys, use a list.' : '');
  }
  const toRanked = (part: unknown): Callback =>
    part instanceof SharedDesc ? descending(toPart(self, method, part.key)) : toPart(self, method, part);
  return listOf(method, Array.from(key, toRanked));
}

/** A key by which a join orders, with or without `desc` around the whole. */
export function toOrderedKey(self: Self, method: string, key: unknown): Callback {
  return key instanceof SharedDesc
    ? descending(toOrderedKey(self, method, key.key))
    : withSomePart(toRankedKey(self, method, key), key);
}

/** The key that gives `desc` of what `key` gives. */
export function descending(key: Callback): Callback {
  const given = (value: unknown): unknown => new SharedDesc(invoke(key, value, 0));
  return Object.assign(callbackOf(key.method, given, 'key'), { parts: [key], inline: writeDesc });
}

export function givesRecords(key: Callback): boolean {
  return key.names !== undefined;
}

function withSomePart(key: Callback, written: unknown): Callback {
  return key.parts?.length === 0 ? refuse(key.method, 'a key of at least one part', written) : key;
}

function toPart(self: Self, method: string, part: unknown): Callback {
  if (typeof part === 'object') refuse(method, 'each part of a key to be a function or a property name', part);
  return toKey(self, method, part);
}

function listOf(method: string, parts: Callback[]): Callback {
  function given(value: unknown): unknown[] {
    const list = new Array<unknown>(parts.length);
    for (let i = 0; i < parts.length; i++) list[i] = invoke(parts[i], value, 0);
    return list;
  }
  return Object.assign(callbackOf(method, given, 'key'), { parts, inline: writeList });
}

function recordOf(method: string, names: PropertyKey[], parts: Callback[]): Callback {
  // Assigning an inherited name, such as `__proto__`, could reach a setter.
  if (names.some((name) => name in Object.prototype)) {
    const entriesOf = (value: unknown): [PropertyKey, unknown][] =>
      parts.map((part, i) => [names[i], invoke(part, value, 0)]);
    const key = callbackOf(method, (value) => asRecordKey(Object.fromEntries(entriesOf(value))), 'key');
    return Object.assign(key, { names });
  }
  function given(value: unknown): object {
    const record = asRecordKey<Record<PropertyKey, unknown>>({});
    for (let i = 0; i < parts.length; i++) record[names[i]] = invoke(parts[i], value, 0);
    return record;
  }
  return Object.assign(callbackOf(method, given, 'key'), { names, parts, inline: writeRecord });
}

function writeDesc([answer]: string[], { use }: Names): string {
  return `new ${use('Desc', SharedDesc)}(${answer})`;
}

function writeList(answers: string[]): string {
  return `[${answers.join(', ')}]`;
}

function writeRecord(answers: string[], { constant, use }: Names, self: Code<Callback>): string {
  const { names } = self;
  const record = constant('record', 'undefined');
  const stores = answers.map((answer, i) => `${record}[${constant('field', names[i])}] = ${answer}`);
  return `(${[`${record} = ${use('asRecordKey', asRecordKey)}({})`, ...stores, record].join(', ')})`;
}
