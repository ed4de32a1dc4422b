import { isBuiltin } from 'node:module';
import { basename } from 'node:path';
import type { Graph, Module } from './graph';
import { aliasesOf, MANIFEST, ownFile, type Family } from './manifest';
import { findUntraceable, type Untraceable } from './untraceable';

/** What a program may call. */
export interface Usage {
  keeps(family: Family, name: string): boolean;
  /** Why a family stays whole, where the program could change that. */
  readonly warnings: readonly string[];
}

/** The methods that the language calls without a program naming them. */
const CALLED_BY_THE_LANGUAGE = ['toJSON', 'toString', 'valueOf', 'next'];

/** The modules by which bundles that were built apart share code: those of module federation, and of webpack's DLLs. */
const SHARES_CODE =
  /@module-federation|__federation_|^\0(container entry|(provide|consume)[ -](shared|module)|remote |dll |delegated )/;

const EXPORTS = /\bexports\b|\bexport\b(?!\s*\{\s*\})/;
const IMPORTS_OUR_LODASH = /['"`]rubyseq\/lodash/;
const WORD = /[A-Za-z]+(?![\w$])/g;

const PLACES_SHOWN = 5;

/** Each whole word counts, wherever it stands. One after a backslash may have lost its first letter to an escape. */
function addWords(words: Set<string>, text: string): void {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    words.add(word);
    if (text[index - 1] === '\\') words.add(word.slice(1));
  }
}

function warningFor(family: Family, untraceable: readonly Untraceable[]): string[] {
  const places = [...new Set(untraceable.filter((each) => each.family === family).map(({ place }) => place))].sort();
  if (places.length === 0) return [];
  const more = places.length > PLACES_SHOWN ? [`and ${places.length - PLACES_SHOWN} more`] : [];
  const lines = [
    `All of ${family === 'seq' ? 'Seq' : '_'} stays in the bundle, since any of its methods may be called here:`,
    ...[...places.slice(0, PLACES_SHOWN), ...more].map((place) => `  ${place}`),
    'Call methods by name to make it smaller.',
  ];
  return [lines.join('\n')];
}

/** Whether code that is not in the graph can meet a chain. */
function isPartOfMore({ modules, externals }: Graph): boolean {
  const reachesOut = ({ text, isExposed }: Module): boolean => text === undefined || (isExposed && EXPORTS.test(text));
  return modules.some(reachesOut) || externals.some((specifier) => !isBuiltin(specifier));
}

/** What a graph may call, with `keep`. `undefined` if nothing in it can be left out. */
export async function readUsage(graph: Graph, keep: readonly string[]): Promise<Usage | undefined> {
  const { modules } = graph;
  const own = modules.flatMap(({ id }) => ownFile(id) ?? []);
  if (!own.some((file) => MANIFEST.withTables.includes(file))) return undefined;
  if (modules.some(({ id }) => SHARES_CODE.test(id))) return undefined;

  const texts = modules.filter(({ id }) => !ownFile(id)).map(({ text }) => text ?? '');
  const methodModules = own.filter((file) => MANIFEST.gives[file]).map((file) => basename(file).split('.')[0]);
  const words = new Set([...CALLED_BY_THE_LANGUAGE, ...keep, ...methodModules]);
  for (const text of texts) addWords(words, text);

  const isOpen = isPartOfMore(graph);
  const untraceable = isOpen ? [] : await findUntraceable(modules);
  const whole = new Set<Family>(isOpen ? ['seq', 'lodash'] : untraceable.map(({ family }) => family));
  // A program that asks only for lodash gets all of lodash, and no more.
  if (isOpen && texts.some((text) => IMPORTS_OUR_LODASH.test(text))) whole.add('toSeq');
  return {
    keeps: (family, name) => whole.has(family) || [name, ...aliasesOf(family, name)].some((word) => words.has(word)),
    warnings: [...warningFor('lodash', untraceable), ...warningFor('seq', untraceable)],
  };
}
