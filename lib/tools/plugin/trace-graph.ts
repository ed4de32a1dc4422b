import type { AnyNode } from 'acorn';
import { followGlobalLodash, HAS_UNDERSCORE } from './global-lodash';
import type { Module } from './graph';
import { familyOf, keyOf, type Lead } from './leads';
import { fileOf, MANIFEST, ownFile, type Family } from './manifest';
import type { Place } from './places';
import { Scopes } from './scopes';
import { calleeName, nameOf, nodesOf, parseCode, textOf, type Linked } from './syntax';
import { Tracer, type Escape } from './tracer';

export type PlacedEscape = Omit<Escape, 'node'> & Place;

/** What modules do with our values. */
export interface Trace {
  /** The names that are called on them. */
  readonly names: readonly { family: Family; name: string }[];
  readonly escapes: readonly PlacedEscape[];
  readonly exports: readonly Lead[];
  /** It passes on the property `_` of an object that may be the global one. */
  readonly mayPassGlobal?: boolean;
}

function specifierOf(node: AnyNode): string | undefined {
  if (node.type === 'CallExpression') {
    return /^_*require$/.test(calleeName(node.callee) ?? '') ? textOf(node.arguments[0]) : undefined;
  }
  return 'source' in node && node.source ? textOf(node.source) : undefined;
}

/** Traces the imports of one module. With `hasGlobal` it also traces the global `_`. */
async function trace(module: Module, leadsOf: (id: string) => readonly Lead[], hasGlobal: boolean): Promise<Trace> {
  const { id, imports, injected = [] } = module;
  let code = module.text ?? '';
  const imported = imports.flatMap(leadsOf);
  const lostAt = (start: number, leads: readonly Lead[]): PlacedEscape[] =>
    leads.map((lead) => ({ family: familyOf(lead), reachesAny: true, id, code, start, end: code.length }));
  let nodes: Linked[];
  let tracer: Tracer;
  try {
    code = (await module.script?.()) ?? code;
    const program = parseCode(code);
    nodes = nodesOf(program);
    tracer = new Tracer(new Scopes(program));
  } catch (error) {
    return { names: [], exports: [], escapes: lostAt((error as { pos?: number }).pos ?? 0, imported) };
  }
  const followed = new Set<string>();
  for (const node of nodes) {
    const specifier = specifierOf(node);
    const target = specifier && (await module.resolve(specifier));
    for (const lead of target ? leadsOf(target) : []) {
      tracer.followImport(node, lead);
      followed.add(keyOf(lead));
    }
  }
  const globalsNamed = (name: string): Linked[] => tracer.scopes.globals.filter((node) => nameOf(node) === name);
  const guessing = new Tracer(tracer.scopes);
  if (hasGlobal) followGlobalLodash(nodes, tracer, guessing);
  const needed = (module.provided ?? []).filter(([name]) => globalsNamed(name).length > 0);
  const provided = await Promise.all(needed.map(([, specifier]) => module.resolve(specifier)));

  // These came by other means, such as AMD or an injected global.
  const unwritten = [...injected, ...provided.filter((target) => target !== undefined)];
  const unfollowed = [...imported.filter((lead) => !followed.has(keyOf(lead))), ...unwritten.flatMap(leadsOf)];
  // With `eval` or `with`, what an identifier refers to is not known until run time.
  const [unscoped] = [...globalsNamed('eval'), ...nodes.filter(({ type }) => type === 'WithStatement')];
  const escapes = [
    ...tracer.finish().map(({ node: { start, end }, ...escape }) => ({ ...escape, id, code, start, end })),
    ...lostAt(0, unfollowed),
    ...(unscoped ? lostAt(unscoped.start, imported).map((escape) => ({ ...escape, reachesAny: false })) : []),
  ];
  const mayPassGlobal = guessing.finish().length + guessing.exports.length > 0;
  return { names: [...tracer.names, ...guessing.names], exports: tracer.exports, escapes, mayPassGlobal };
}

/**
 * Traces the modules that import our entry points, and then the importers of any module that exports one of our values.
 */
export async function traceGraph(modules: readonly Module[], hasGlobal: boolean): Promise<Map<Module, Trace>> {
  const importers = new Map<string, Module[]>();
  for (const module of modules) {
    // A bundler may add a proxy module for a file, with a different prefix or query.
    for (const file of new Set(module.imports.map(fileOf))) {
      if (file === fileOf(module.id) && module.id.startsWith('\0')) continue;
      if (!importers.has(file)) importers.set(file, []);
      importers.get(file)!.push(module);
    }
  }

  const leads = new Map<string, Lead[]>();
  function leadsOf(id: string): Lead[] {
    const file = fileOf(id);
    if (!leads.has(file)) {
      const kind = MANIFEST.gives[ownFile(file) ?? ''];
      leads.set(file, kind ? [{ kind, isCertain: true }] : []);
    }
    return leads.get(file)!;
  }

  const mayMeetOurs = ({ imports, text = '' }: Module): boolean =>
    imports.some((id) => leadsOf(id).length > 0) || (hasGlobal && HAS_UNDERSCORE.test(text));
  const traces = new Map<Module, Trace>();
  const unsettled = new Set(modules.filter(mayMeetOurs));
  for (const module of unsettled) {
    unsettled.delete(module);
    if (ownFile(module.id)) continue;
    traces.set(module, await trace(module, leadsOf, hasGlobal));
    const known = leadsOf(module.id);
    for (const lead of traces.get(module)!.exports) {
      if (known.some((other) => keyOf(other) === keyOf(lead))) continue;
      known.push(lead);
      for (const importer of importers.get(fileOf(module.id)) ?? []) unsettled.add(importer);
    }
  }
  return traces;
}
