import { Cursor } from '../../engine/cursor';
import { toSource } from '../../engine/sources';
import { CHECKED_LATER, checkOptions, refuse, type OptionSchema } from '../../errors/arguments';
import { dataError, refuseData } from '../../errors/data-error';
import { KeyIndex } from '../../keys/key-index';
import { invoke, type Callback } from '../../protocol/callback';
import { isAsyncIterable, isIterable, isPlainObject, isThenable } from '../../protocol/kinds';
import { NOTHING } from '../../protocol/nothing';
import { sized, type Items, type Puller, type Source } from '../../protocol/source';
import { toComparedKey } from '../arguments/several-keys';
import type { ComparedKey } from '../types/keys';

type Order = 'depth' | 'breadth' | 'post';

export interface WalkOptions<T> {
  /**
   * `'depth'` yields all of a node's descendants before its next sibling. `'breadth'` goes level by level, and `'post'`
   * yields each node after its children.
   *
   * @defaultValue `'depth'`
   */
  order?: Order;
  /**
   * A key that identifies a node. A node whose key has been seen before is skipped with its descendants, so a graph may
   * have cycles.
   *
   * @defaultValue no node is skipped
   */
  once?: ComparedKey<T, false> | keyof T;
}

/** A checked request to walk. */
export interface Forest {
  readonly method: string;
  readonly roots: Source;
  readonly children: Callback;
  readonly order: Order;
  readonly once: Callback | undefined;
}

const NO_NODES: Puller = { pull: () => NOTHING, close: () => undefined };

/** A string is one node, and not a sequence of characters. */
export function asNodes(nodes: unknown): unknown {
  return typeof nodes === 'string' || nodes instanceof String ? [nodes] : nodes;
}

/**
 * Checks the roots of a walk. A plain object is refused: elsewhere such an object stands for its entries, but here it is more
 * likely a single root.
 */
export function toRoots(method: string, roots: unknown, convert: (method: string, input: unknown) => Source): Source {
  const isSequence = isIterable(roots) || isAsyncIterable(roots);
  if (isPlainObject(roots) && !isSequence)
    refuse(method, 'a sequence of roots', roots, 'Put a single root in an array.');
  const source = convert(method, asNodes(roots));
  if (typeof roots !== 'function' || isSequence) return source;
  return convert(method, () => {
    const made: unknown = roots();
    return isThenable(made) && !isAsyncIterable(made) ? made.then(asNodes) : asNodes(made);
  });
}

export function toForest(method: string, roots: Source, children: Callback, options: unknown): Forest {
  const schema: OptionSchema = { order: ['depth', 'breadth', 'post'], once: CHECKED_LATER };
  const { order = 'depth', once } = checkOptions<WalkOptions<unknown>>(method, options, schema);
  return { method, roots, children, order, once: once === undefined ? once : toComparedKey(undefined, method, once) };
}

/** The source of a forest's nodes. `open` starts one walk. */
export function walkSource({ roots }: Forest, open: () => Items): Source {
  const { once, depth, release } = roots;
  return { label: () => `walk(${roots.label()})`, open, extent: () => sized(undefined), once, depth, release };
}

/** The state of one walk. A trail decides what to do next, and the sync or async walker carries that out. */
export class Trail {
  /** The lists of siblings that are being read, innermost last. */
  readonly open: Puller[];
  /** The nodes whose children have not been read yet: the current batch, in reverse order, and those found since. */
  private serving: unknown[] = [];
  private found: unknown[] = [];
  /** In post-order, the nodes that wait for the end of their children. */
  private readonly ancestors: unknown[] = [];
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
    if (this.forest.order !== 'breadth') return this.found.length > 0 ? this.found.pop() : NOTHING;
    if (this.open.length > 0) return NOTHING;
    if (this.serving.length === 0) [this.serving, this.found] = [this.found.reverse(), []];
    return this.serving.length > 0 ? this.serving.pop() : NOTHING;
  }

  /** Notes that the latest parent has no children. */
  noChildren(): void {
    if (this.forest.order === 'post') this.open.push(NO_NODES);
  }

  /** Takes what the innermost list gave, and gives the node to yield now, or `NOTHING`. */
  take(node: unknown): unknown {
    if (node === NOTHING) {
      this.open.pop();
      return this.ancestors.length > 0 ? this.ancestors.pop() : NOTHING;
    }
    if (!this.isNew(node)) return NOTHING;
    this.found.push(node);
    if (this.forest.order !== 'post') return node;
    this.ancestors.push(node);
    return NOTHING;
  }

  private isNew(node: unknown): boolean {
    const { once, method } = this.forest;
    if (!once) return true;
    const key = invoke(once, node, 0);
    // Each promise would be a new key, and a cycle would never end.
    if (key !== node && isThenable(key)) {
      key.then(undefined, () => {});
      throw dataError(
        new TypeError(`${method}: the key of once gave a promise. Use a synchronous key, such as an id.`),
      );
    }
    return this.met.isNew(key);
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

/** Walks with an explicit stack instead of recursion, so that depth is unlimited. */
export function walk(forest: Forest): Iterator<unknown> {
  const { method, roots } = forest;
  const trail = new Trail(forest, new Cursor(roots.open(), method));

  function advance(): IteratorResult<unknown> {
    for (;;) {
      const parent = trail.nextParent();
      if (parent !== NOTHING) descend(asNodes(invoke(forest.children, parent, 0)));
      else if (trail.open.length === 0) return { value: undefined, done: true };
      else {
        const node = trail.take(trail.open[trail.open.length - 1].pull());
        if (node !== NOTHING) return { value: node, done: false };
      }
    }
  }

  function descend(children: unknown): void {
    if (children === null || children === undefined) return trail.noChildren();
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
