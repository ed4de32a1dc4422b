import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import type { AnyNode } from 'acorn';
import type { Module } from './graph';
import { fileOf, MANIFEST, ownFile, type Family } from './manifest';
import { calleeName, nodesOf, parseCode, textOf, type Linked } from './syntax';
import { familyOf, Tracer, type Lead } from './tracer';

/** A place that can reach any method of a family, as `file:line: code`. */
export interface Untraceable {
  readonly family: Family;
  readonly place: string;
}

interface Trace {
  readonly exports: readonly Lead[];
  readonly untraceable: readonly Untraceable[];
}

const keyOf = ({ kind, member }: Lead): string => `${kind} ${member}`;

function specifierOf(node: AnyNode): string | undefined {
  if (node.type === 'CallExpression') {
    return /^_*require$/.test(calleeName(node.callee) ?? '') ? textOf(node.arguments[0]) : undefined;
  }
  return 'source' in node && node.source ? textOf(node.source) : undefined;
}

/** A compiler may have moved the line, so it is looked for in the file as it was written. */
function placeOf(id: string, code: string, start: number, end: number): string {
  const file = fileOf(id);
  const line = code.slice(0, start).split('\n').length;
  const text = code.slice(start, end).split('\n')[0].slice(0, 60);
  const bare = (part: string): string => part.replace(/[\s'"]/g, '');
  const written = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
  const lines = written.flatMap((each, i) => (bare(each).includes(bare(text)) ? [i + 1] : []));
  const [nearest = line] = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return `${isAbsolute(file) ? relative(process.cwd(), file) : file}:${nearest}: ${text}`;
}

/** Follows through one module what its imports lead to. */
async function trace(module: Module, leadsOf: (id: string) => readonly Lead[]): Promise<Trace> {
  const code = (await module.script?.()) ?? module.text ?? '';
  const unfollowed = new Map(module.imports.flatMap(leadsOf).map((lead) => [keyOf(lead), lead]));
  const everyLeadAt = (start: number): Untraceable[] =>
    [...unfollowed.values()].map((lead) => ({
      family: familyOf(lead),
      place: placeOf(module.id, code, start, code.length),
    }));
  let nodes: Linked[];
  let tracer: Tracer;
  try {
    const program = parseCode(code);
    nodes = nodesOf(program);
    tracer = new Tracer(program);
  } catch (error) {
    return { exports: [], untraceable: everyLeadAt((error as { pos?: number }).pos ?? 0) };
  }
  for (const node of nodes) {
    const specifier = specifierOf(node);
    const id = specifier && (await module.resolve(specifier));
    for (const lead of id ? leadsOf(id) : []) {
      tracer.followImport(node, lead);
      unfollowed.delete(keyOf(lead));
    }
  }
  const found = tracer.found.map(({ family, node }) => ({
    family,
    place: placeOf(module.id, code, node.start, node.end),
  }));
  // What is left came by other means, such as AMD or an injected global.
  return { exports: tracer.exports, untraceable: [...found, ...everyLeadAt(0)] };
}

/** Traces the modules that import our entries, and those that import what these export of them. */
export async function findUntraceable(modules: readonly Module[]): Promise<Untraceable[]> {
  const importers = new Map<string, Module[]>();
  for (const module of modules) {
    // A bundler may stand a module of its own for a file, with another prefix or query.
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
      leads.set(file, kind ? [{ kind }] : []);
    }
    return leads.get(file)!;
  }

  const traces = new Map<Module, Trace>();
  const unsettled = new Set(modules.filter(({ imports }) => imports.some((id) => leadsOf(id).length > 0)));
  for (const module of unsettled) {
    unsettled.delete(module);
    if (ownFile(module.id)) continue;
    traces.set(module, await trace(module, leadsOf));
    const known = leadsOf(module.id);
    for (const lead of traces.get(module)!.exports) {
      if (known.some((other) => keyOf(other) === keyOf(lead))) continue;
      known.push(lead);
      for (const importer of importers.get(fileOf(module.id)) ?? []) unsettled.add(importer);
    }
  }
  return [...traces.values()].flatMap(({ untraceable }) => untraceable);
}
