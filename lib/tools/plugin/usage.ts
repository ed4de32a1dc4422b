import { isBuiltin } from 'node:module';
import type { Graph, Module } from './graph';
import { familyOf } from './leads';
import { aliasesOf, GLOBAL_LODASH, hasTables, MANIFEST, ownFile, type Family } from './manifest';
import { describePlace, inReadingOrder } from './places';
import { traceGraph, type PlacedEscape, type Trace } from './trace-graph';

/** What a program cannot call. */
export interface Usage {
  readonly leftOut: Record<Family, string[]>;
  /**
   * The methods that other code could call on an escaped chain, and that are left out only because no module contains
   * their names.
   */
  readonly unnamed: readonly string[];
  /** Messages that say why all of a family's methods are kept, where the user can change that. */
  readonly warnings: readonly string[];
  /** Whether each family's chains are closed, for the bundler's debug log. */
  readonly notes: readonly string[];
}

/**
 * Which of a family's methods are kept: those that are called on its chains, those whose names appear in any module, or
 * all.
 */
type Keeping = 'called' | 'words' | 'all';

const TITLES = { seq: 'Seq', lodash: '_' };

/** The methods that the language calls without a program naming them. */
const CALLED_BY_THE_LANGUAGE = ['toJSON', 'toString', 'valueOf', 'next'];

/**
 * Matches the modules through which separately built bundles share code, in module federation and in webpack's DLLs.
 */
const SHARES_CODE =
  /@module-federation|__federation_|^\0(container entry|(provide|consume)[ -](shared|module)|remote |dll |delegated )/;

const EXPORTS = /\bexports\b|\bexport\b(?!\s*\{\s*\})/;
const IMPORTS_OUR_LODASH = /['"`]rubyseq\/lodash/;
const METHOD_MODULE = /(?:lodash|standalone)\/(\w+)\./;

const PLACES_SHOWN = 5;

/**
 * Collects every whole word, even in strings and comments. In `\nsum`, the first letter may belong to an escape, so
 * `sum` counts too.
 */
function wordsIn(texts: readonly string[]): Set<string> {
  const words = new Set<string>();
  for (const text of texts) {
    // A lookahead in place of the second group would make a long run of letters take quadratic time.
    for (const { 1: word, 2: goesOn, index } of text.matchAll(/([A-Za-z]+)([\d_$])?/g)) {
      if (goesOn) continue;
      words.add(word);
      if (text[index - 1] === '\\') words.add(word.slice(1));
    }
  }
  return words;
}

/** Whether there is code that is not in the graph, and that an escaped chain can reach. */
function isPartOfMore({ modules, externals }: Graph): boolean {
  const reachesOut = ({ text, isExposed }: Module): boolean => text === undefined || (isExposed && EXPORTS.test(text));
  return modules.some(reachesOut) || externals.some((specifier) => !isBuiltin(specifier));
}

/**
 * The escapes that only the whole graph shows: exports of the bundle, and an untraced copy of rubyseq inside a
 * dependency.
 */
function escapesOfGraph({ modules }: Graph, traces: Map<Module, Trace>, isOpen: boolean): PlacedEscape[] {
  function familiesLeaving(module: Module): Family[] {
    const file = ownFile(module.id);
    if (file === undefined && hasTables(module.text ?? '')) return ['seq', 'lodash'];
    if (!isOpen) return [];
    if (file === undefined) return traces.get(module)?.exports.map(familyOf) ?? [];
    const kind = MANIFEST.gives[file];
    return kind && (module.isExposed || file === GLOBAL_LODASH) ? [familyOf({ kind })] : [];
  }
  return modules.flatMap((module) =>
    familiesLeaving(module).map((family) => ({ family, reachesAny: false, id: module.id, code: '', start: 0, end: 0 })),
  );
}

function warningFor(family: 'seq' | 'lodash', escapes: readonly PlacedEscape[]): string[] {
  const computed = escapes.filter((escape) => escape.family === family && escape.reachesAny);
  if (computed.length === 0) return [];
  const places = [...new Map(computed.map((place) => [`${place.id} ${place.start}`, place])).values()];
  const more = places.length > PLACES_SHOWN ? [`and ${places.length - PLACES_SHOWN} more`] : [];
  const lines = [
    `All of ${TITLES[family]} stays in the bundle, since any of its methods may be called here:`,
    ...[...places.slice(0, PLACES_SHOWN).map(describePlace), ...more].map((place) => `  ${place}`),
    'Call methods by name to make it smaller.',
  ];
  return [lines.join('\n')];
}

function noteFor(family: 'seq' | 'lodash', escape: PlacedEscape | undefined, keeping: Keeping): string {
  if (!escape) return `No chain of ${TITLES[family]} escapes, so only the methods that are called on one stay.`;
  const kept = keeping === 'all' ? 'every method stays' : 'every method that any module names stays';
  return `A chain of ${TITLES[family]} escapes, so ${kept}. The first place is ${describePlace(escape)}`;
}

/**
 * Finds the methods that a program cannot call, apart from those in `keep`. Returns `undefined` if nothing can be left
 * out.
 */
export async function readUsage(graph: Graph, keep: readonly string[]): Promise<Usage | undefined> {
  const { modules } = graph;
  const own = modules.flatMap(({ id }) => ownFile(id) ?? []);
  if (!own.some((file) => MANIFEST.withTables.includes(file))) return undefined;
  if (modules.some(({ id }) => SHARES_CODE.test(id))) return undefined;

  const isOpen = isPartOfMore(graph);
  const traces = await traceGraph(modules, own.includes(GLOBAL_LODASH));
  const names = [...traces.values()].flatMap((trace) => trace.names);
  const traced = [...traces.values()].flatMap((trace) => trace.escapes).sort(inReadingOrder);
  const escapes = [...traced, ...escapesOfGraph(graph, traces, isOpen)];
  const texts = modules.filter(({ id }) => !ownFile(id)).map(({ text }) => text ?? '');
  const words = wordsIn(texts);

  // Frameworks pass many properties named `_` around. So where one may be the global, only the application's words count.
  const mayPassGlobal = [...traces.values()].some((trace) => trace.mayPassGlobal);
  const application = mayPassGlobal ? modules.filter(({ id }) => !ownFile(id) && !id.includes('node_modules')) : [];
  for (const name of wordsIn(application.map(({ text }) => text ?? ''))) names.push({ family: 'lodash', name });

  const always = [...CALLED_BY_THE_LANGUAGE, ...keep, ...own.flatMap((file) => METHOD_MODULE.exec(file)?.[1] ?? [])];
  function leftOutOf(family: Family, keeping: Keeping): string[] {
    if (keeping === 'all') return [];
    const caller = family === 'seq' ? 'seq' : 'lodash';
    const called = new Set([...always, ...names.filter((each) => each.family === caller).map(({ name }) => name)]);
    const isKept = (name: string): boolean => called.has(name) || (keeping === 'words' && words.has(name));
    return MANIFEST.methods[family].filter((name) => ![name, ...aliasesOf(family, name)].some(isKept));
  }
  function keepingOf(family: Family, first: PlacedEscape | undefined): Keeping {
    if (!first) return 'called';
    return isOpen || escapes.some((escape) => escape.family === family && escape.reachesAny) ? 'all' : 'words';
  }

  const lodashEscape = escapes.find(({ family }) => family === 'lodash');
  const lodash = keepingOf('lodash', lodashEscape);
  // Outside code can expect `toSeq` only if the program imports `rubyseq/lodash` by that name.
  const offersToSeq = isOpen && texts.some((text) => IMPORTS_OUR_LODASH.test(text));
  const toSeq = leftOutOf('toSeq', lodash === 'all' && !offersToSeq ? 'words' : lodash);
  // Code that has a lodash chain can turn it into a `Seq` with `toSeq`.
  const seqEscape = escapes.find(({ family }) => family === 'seq') ?? (toSeq.length === 0 ? lodashEscape : undefined);
  const seq = keepingOf('seq', seqEscape);

  const leftOut = { seq: leftOutOf('seq', seq), lodash: leftOutOf('lodash', lodash), toSeq };
  const isUsed = (family: Family): boolean => names.some((each) => each.family === family);
  return {
    leftOut,
    unnamed: [
      ...(seqEscape ? leftOut.seq.flatMap((name) => [name, ...aliasesOf('seq', name)]) : []),
      ...(lodashEscape ? [...leftOut.lodash, ...toSeq] : []),
    ],
    warnings: isOpen ? [] : [...warningFor('lodash', escapes), ...warningFor('seq', escapes)],
    notes: [
      ...(seqEscape || isUsed('seq') ? [noteFor('seq', seqEscape, seq)] : []),
      ...(lodashEscape || isUsed('lodash') ? [noteFor('lodash', lodashEscape, lodash)] : []),
    ],
  };
}
