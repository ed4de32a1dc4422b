import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { asRecordKey } from './by-value';

/**
 * The parts of the current element's key, where that key is a list or a record of keys. A generated loop fills them in
 * and looks them up, so that the array or the record is made only for a key that has to be kept.
 */
export class KeyParts {
  readonly values: unknown[];
  /** The names of a record's parts. A list has none. */
  readonly names: readonly PropertyKey[] | undefined;

  constructor({ parts, names }: Callback) {
    this.values = parts!.map(() => undefined);
    this.names = names;
  }

  /** The key that the callback itself would have given. */
  toKey(): unknown {
    const { values, names } = this;
    if (!names) return values.slice();
    const record = asRecordKey<Record<PropertyKey, unknown>>({});
    for (let i = 0; i < names.length; i++) record[names[i]] = values[i];
    return record;
  }
}

/** The code that reads the parts of the current element's key, and has the `KeyParts` as its value. */
export function writeParts({ self, variable, use, callParts }: Loop<{ callback?: Callback }>): string {
  const parts = code<KeyParts>(variable('parts', `new ${use('KeyParts', KeyParts)}(${self.callback})`));
  const values = variable('partValues', parts.values);
  return `(${[...callParts().map((answer, i) => `${values}[${i}] = ${answer}`), parts].join(', ')})`;
}
