import { checkOptions, refuse, type OptionRules } from '../errors/arguments';
import { refuseData } from '../errors/data-error';
import { KeyIndex } from '../keys/key-index';
import { invoke, type Callback } from '../protocol/callback';
import { isAsyncIterable, isIterable, isPlainObject } from '../protocol/kinds';
import { NOTHING } from '../protocol/nothing';
import { sized, type Items, type Puller, type Source } from '../protocol/source';
import { Cursor } from '../engine/cursor';
import { toSource } from '../engine/sources';
import { toComparedKey } from './several-keys';
import type { ComparedKey } from './types';

export interface WalkOptions<T> {
  /** `'depth'`, the default, gives all that is below a node before its next sibling. `'breadth'` goes level by level. */
  order?: 'depth' | 'breadth';
  /** A node whose key has been met is passed over, with all below it. So a graph may have cycles. */
  once?: ComparedKey<T, false> | keyof T;
}

/** A checked request to walk. */
export interface Forest {
  readonly method: string;
  readonly roots: Source;
  readonly children: Callback;
  readonly order: 'depth' | 'breadth';
  readonly once: Callback | undefined;
}

/** An object's entries are a source elsewhere, but here it is sooner one root. */
export function checkRoots<Roots>(method: string, roots: Roots): Roots {
  const isOne = isPlainObject(roots) && !isIterable(roots) && !isAsyncIterable(roots);
  return isOne ? refuse(method, 'a sequence of roots', roots, 'Put a single root in an array.') : roots;
}

export function toForest(method: string, roots: Source, children: Callback, options: unknown): Forest {
  const once = (options as WalkOptions<unknown> | undefined)?.once;
  // A key may be of several types, and has a check of its own.
  const rules: OptionRules = { order: ['depth', 'breadth'], once: typeof once };
  const { order = 'depth' } = checkOptions<WalkOptions<unknown>>(method, options, rules);
  return { method, roots, children, order, once: once === undefined ? once : toComparedKey(undefined, method, once) };
}

/** The source of a forest's nodes. `open` starts one walk. */
export function walkSource({ roots }: Forest, open: () => Items): Source {
  const { once, depth, release } = roots;
  return { label: () => `walk(${roots.label()})`, open, extent: () => sized(undefined), once, depth, release };
}

/** Where one walk has got to. It says what to do next, and the sync or async walker does it. */
export class Trail {
  /** The lists of siblings that are being read, innermost last. */
  readonly open: Puller[];
  /** The nodes whose children have not been asked for: those being served, last first, and those found since. */
  private serving: unknown[] = [];
  private found: unknown[] = [];
  private readonly met: KeyIndex;

  constructor(
    private readonly forest: Forest,
    roots: Puller,
  ) {
    this.open = [roots];
    this.met = new KeyIndex(forest.method, 'keys');
  }

  /** The node whose children are needed now, or `NOTHING`. */
  nextParent(): unknown {
    if (this.forest.order === 'depth') return this.found.length > 0 ? this.found.pop() : NOTHING;
    if (this.open.length > 0) return NOTHING;
    if (this.serving.length === 0) [this.serving, this.found] = [this.found.reverse(), []];
    return this.serving.length > 0 ? this.serving.pop() : NOTHING;
  }

  /** Takes what the innermost list gave, and says whether it is a node to yield. */
  takes(node: unknown): boolean {
    const { once } = this.forest;
    if (node === NOTHING) this.open.pop();
    if (node === NOTHING || (once && !this.met.isNew(invoke(once, node, 0)))) return false;
    this.found.push(node);
    return true;
  }

  /** Ends the walk, and gives what is still open, innermost first. */
  end(): Puller[] {
    this.serving = [];
    this.found = [];
    return this.open.splice(0).reverse();
  }
}

export function refuseChildren({ method }: Forest, children: unknown, cure?: string): never {
  refuseData(method, "a node's children to be an iterable, null or undefined", children, cure);
}

/** Walks with a list in place of recursion, so that any depth is fine. */
export function walk(forest: Forest): Iterator<unknown> {
  const { method, roots } = forest;
  const trail = new Trail(forest, new Cursor(roots.open(), method));

  function advance(): IteratorResult<unknown> {
    for (;;) {
      const parent = trail.nextParent();
      if (parent !== NOTHING) descend(invoke(forest.children, parent, 0));
      else if (trail.open.length === 0) return { value: undefined, done: true };
      else {
        const node = trail.open[trail.open.length - 1].pull();
        if (trail.takes(node)) return { value: node, done: false };
      }
    }
  }

  function descend(children: unknown): void {
    if (children === null || children === undefined) return;
    if (!isIterable(children)) refuseChildren(forest, children, 'For a promise or a stream, use AsyncSeq.walk.');
    trail.open.push(new Cursor(toSource(method, children).open(), method));
  }

  /** Closes all that is open, and then throws the first of `errors`, if there is one. */
  function close(errors: unknown[]): IteratorResult<unknown> {
    for (const cursor of trail.end()) {
      try {
        cursor.close();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return { value: undefined, done: true };
  }

  return {
    next() {
      try {
        return advance();
      } catch (error) {
        return close([error]);
      }
    },
    return: () => close([]),
  };
}
