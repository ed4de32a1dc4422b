import type { UserFunction } from '../../errors/arguments';
import { wantsLoops } from '../settings';

/** From about this many elements, finding a loop in the cache costs less than the loop saves. */
export const LOOK_UP_FROM = 32;
const MAX_FUNCTIONS = 256;
const MAX_ENTRIES = 16_384;
/** Only this much of a function's source text goes into the cache key. */
const TEXT_LENGTH = 400;

/** New code starts slow, and has paid for itself only after about this many elements. Tests lower it. */
export const warmUp = { elements: 40_000 };

let forbidden = false;
let serial = 0;
let entries = 0;
let root: CacheEntry | undefined;
/** The entries that hold a function, oldest first. */
let filled: CacheEntry[] = [];

export function mayGenerate(): boolean {
  return wantsLoops() && !forbidden;
}

/** A source of unknown size may be large, and is counted as it runs. */
export function worthLookingUp(size: number | undefined): boolean {
  return (size === undefined || size >= LOOK_UP_FROM) && mayGenerate();
}

/** The cache key for a function or a property name. The key never becomes code. */
export function fingerprint(value: unknown): string {
  const text = typeof value === 'function' ? Function.prototype.toString.call(value) : value;
  return typeof text === 'string' ? text.slice(0, TEXT_LENGTH) : '';
}

/** A function to generate. `body` ends by returning it, and sees the library's `values` under their names. */
export interface Draft {
  readonly name: string;
  readonly body: string;
  readonly values?: Record<string, unknown>;
}

/**
 * A node of the loop cache, which is a trie. The path of keys describes a plan, so a loop can be found without writing
 * its code. Each path gets its own function, so every call in it has one target, which the JIT can inline.
 */
export class CacheEntry {
  /** How many elements have gone through plans of this shape so far. */
  elements = 0;
  generated: UserFunction | undefined = undefined;
  private children: Map<unknown, CacheEntry> | undefined = undefined;
  // Most nodes have one child, and comparing a text is cheaper than hashing it.
  private lastKey: unknown = undefined;
  private lastChild: CacheEntry | undefined = undefined;

  child(key: unknown): CacheEntry {
    return this.lastChild !== undefined && this.lastKey === key ? this.lastChild : this.findChild(key);
  }

  /** Adds a run of `size` elements to the count, and says whether there have been enough to pay for a function. */
  isHotAfter(size: number): boolean {
    this.elements += size;
    return this.elements > 0 && this.elements >= warmUp.elements;
  }

  /** Makes this entry's function. Where code generation is forbidden there is none, and no entry tries again. */
  generate({ name, body, values = {} }: Draft): UserFunction | undefined {
    // The serial number keeps the engine from sharing one compilation, and its type feedback, between copies.
    const code = `'use strict';\n${body}\n//# sourceURL=rubyseq/${name}-${++serial}.js`;
    try {
      this.generated = new Function(...Object.keys(values), code)(...Object.values(values)) as UserFunction;
    } catch (error) {
      // A syntax error in a template is our bug. It must not be mistaken for a security policy or an old runtime.
      if (error instanceof SyntaxError && readsTemplates()) throw error;
      forbidden = true;
    }
    if (filled.push(this) > MAX_FUNCTIONS) {
      const oldest = filled.shift()!;
      oldest.generated = undefined;
      oldest.elements = 0;
    }
    return this.generated;
  }

  private findChild(key: unknown): CacheEntry {
    this.children ??= new Map();
    let child = this.children.get(key);
    if (!child) {
      child = new CacheEntry();
      this.children.set(key, child);
      entries++;
    }
    this.lastKey = key;
    this.lastChild = child;
    return child;
  }
}

/**
 * Whether the runtime can parse the newest syntax that templates use. Babel cannot lower it, since it is in strings.
 */
function readsTemplates(): boolean {
  try {
    new Function('let a; a ?? a?.b;');
    return true;
  } catch {
    return false;
  }
}

/** The root of the cache. The cache starts afresh when it has grown too large. */
export function cacheRoot(): CacheEntry {
  if (!root || entries > MAX_ENTRIES) {
    root = new CacheEntry();
    entries = 0;
    filled = [];
  }
  return root;
}
