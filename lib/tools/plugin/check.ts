import { MANIFEST, type Family } from './manifest';
import type { Usage } from './usage';

export interface Output {
  readonly file: string;
  readonly code: string;
}

/** Names of one or two letters are ignored, since a minifier generates those. */
const CALL = /\.([A-Za-z]{3,})(?:\?\.)?\(/g;

/** The methods of the language's own objects, which a bundler's helpers call. */
function builtInMethods(): string[] {
  const classes = [Object, Function, Array, String, Map, Set, Promise, Date, RegExp];
  const owners = [...classes, ...classes.map(({ prototype }) => prototype), Math, Reflect];
  return owners.flatMap((owner) => Object.getOwnPropertyNames(owner));
}

/**
 * Returns an error message if the finished bundle calls a method that was removed although a chain escapes. No module
 * contained that name, so a later build step must have added the call.
 */
export function faultIn(outputs: readonly Output[], usage: Usage | undefined): string | undefined {
  const lacking = new Set(usage?.unnamed);
  for (const name of [...MANIFEST.ownCalls, ...builtInMethods()]) lacking.delete(name);
  if (lacking.size === 0) return undefined;
  for (const { file, code } of outputs) {
    const names = new Set([...code.matchAll(CALL)].map(([, name]) => name).filter((name) => lacking.has(name)));
    if (names.size === 0) continue;
    const list = [...names].map((name) => `'${name}'`).join(', ');
    return `${file} calls ${list}, which rubyseq/plugin left out, since no module had that name. Add keep: [${list}].`;
  }
  return undefined;
}

/** Returns an error message if the graph that was built needs a method that was left out on the word of a survey. */
export function faultOfSurvey(surveyed: Usage, built: Usage | undefined): string | undefined {
  const families = Object.keys(surveyed.leftOut) as Family[];
  const isNeeded = families.some((family) =>
    surveyed.leftOut[family].some((name) => !built?.leftOut[family].includes(name)),
  );
  if (!isNeeded) return undefined;
  const problem =
    "The build has read a module that rubyseq/plugin's first build did not, and that may call a method that was left out";
  return `${problem}. Make the other plugins give both builds the same modules, or add keep: true.`;
}
