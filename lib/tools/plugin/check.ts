import { MANIFEST } from './manifest';

export interface Output {
  readonly file: string;
  readonly code: string;
}

/** A table's marker, once the names that were left out have been added to it. */
const LEFT_OUT = /['"`]rubyseq:(?:seq|lodash|toSeq) ([\w ]+)['"`]/g;
/** A minifier makes up shorter names itself. */
const CALL = /\.([A-Za-z]{3,})(?:\?\.)?\(/g;

/** The methods of the language's own objects, which a bundler's helpers call. */
function builtInMethods(): string[] {
  const classes = [Object, Function, Array, String, Map, Set, Promise, Date, RegExp];
  const owners = [...classes, ...classes.map(({ prototype }) => prototype), Math, Reflect];
  return owners.flatMap((owner) => Object.getOwnPropertyNames(owner));
}

/**
 * What is wrong with a finished bundle, if it calls a method that was left out. No module had that word, so the call was
 * added after they were read.
 */
export function faultIn(outputs: readonly Output[]): string | undefined {
  const leftOut = new Set(
    outputs.flatMap(({ code }) => [...code.matchAll(LEFT_OUT)].flatMap(([, names]) => names.split(' '))),
  );
  if (leftOut.size === 0) return undefined;
  for (const name of [...MANIFEST.ownCalls, ...builtInMethods()]) leftOut.delete(name);
  for (const { file, code } of outputs) {
    const names = new Set([...code.matchAll(CALL)].map(([, name]) => name).filter((name) => leftOut.has(name)));
    if (names.size === 0) continue;
    const list = [...names].map((name) => `'${name}'`).join(', ');
    return `${file} calls ${list}, which rubyseq/plugin left out, since no module had that name. Add keep: [${list}].`;
  }
  return undefined;
}
