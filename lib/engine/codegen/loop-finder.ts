import type { Callback } from '../../protocol/callback';
import { ownTag } from '../../protocol/kinds';
import type { Operator } from '../../protocol/operator';
import type { Items, Source } from '../../protocol/source';
import type { Run, Sink, Stage } from '../../protocol/stage';
import { stagesOf, type Plan } from '../plan';
import { cacheRoot, fingerprint, type CacheEntry } from './loop-cache';
import { writeLoop, type LoopMode } from './loop-writer';

/** Past this many stages the JIT would stop inlining anyway. */
const MAX_INLINED = 24;

/** Runs `items` through `stages` and on into `sink`. A loop in the mode `pull` gives a function that pulls their output instead. */
type GeneratedLoop = (items: Items, source: Source, stages: Stage[], run: Run, sink: Sink) => unknown;

/**
 * The leading stages of a plan that fit in a generated loop, their entry in the cache, and the loop if there is one
 * yet.
 */
export interface Found {
  readonly stages: Stage[];
  readonly entry: CacheEntry;
  readonly loop: GeneratedLoop | undefined;
}

/**
 * Finds the loop for a plan's shape and callbacks in the cache. Generates the loop once that shape has seen enough elements.
 */
export function findLoop(plan: Plan, items: Items, size: number | undefined, mode: LoopMode): Found | undefined {
  const stages = inlinedStages(plan, mode);
  if (stages.length === 0) return undefined;
  const { source } = plan;
  let entry = cacheRoot().child(mode);
  // Each kind of iterator, and of typed array, gets a loop of its own.
  if (!Array.isArray(items)) {
    entry = entry
      .child(source.inline)
      .child(ownTag(source.iterable ?? items))
      .child(size === undefined);
  }
  for (let at = 0; at < stages.length; at++) entry = identify(entry, stages[at]);
  if (!entry.generated && entry.isHotAfter(size ?? 0)) entry.generate(writeLoop(source, items, stages, mode));
  return { stages, entry, loop: entry.generated as GeneratedLoop | undefined };
}

function inlinedStages(plan: Plan, mode: LoopMode): Stage[] {
  const stages = stagesOf(plan);
  let count = 0;
  let late = false;
  while (count < stages.length && count < MAX_INLINED) {
    const { inline, passesOn } = stages[count];
    // A template that also emits after the loop repeats the code of the later stages. So a loop holds only one such.
    if (!inline || (mode === 'pull' && passesOn !== 'atOnce') || (late && passesOn === 'alsoAtEnd')) break;
    late ||= passesOn === 'alsoAtEnd';
    count++;
    if (passesOn === 'bySink') break;
  }
  return stages.slice(0, count);
}

function identify(entry: CacheEntry, { name, inline, variant, done, callback, children }: Operator): CacheEntry {
  let found = entry.child(inline).child(name).child(variant);
  if (done) found = found.child('done');
  if (callback) found = identifyCallback(found, callback);
  if (children) {
    found = found.child(children.length);
    for (let i = 0; i < children.length; i++) found = identify(found, children[i]);
  }
  return found;
}

function identifyCallback(entry: CacheEntry, { given, style, way, sought, parts, inline }: Callback): CacheEntry {
  if (parts) return parts.reduce(identifyCallback, entry.child(inline).child(parts.length));
  return entry
    .child(style)
    .child(sought === undefined ? way : typeof sought)
    .child(fingerprint(given));
}
