import { inGroup } from '../errors/data-error';
import { indexFor, type KeyIndex } from '../keys/key-index';
import type { KeyParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import type { Host, Reducer } from '../protocol/reducer';

const FEW = 256;

/** For each value of one part of a key: the tree of the next part, or after the last part a position. */
type Tree = Map<unknown, unknown>;

/** One run's groups: their keys and their reducer's states, in first-seen order. */
export class Groups {
  readonly keys: unknown[] = [];
  readonly states: unknown[] = [];
  protected readonly index: KeyIndex;
  /** While there are few keys of several parts, their positions by one part after another. That beats the index. */
  private fewKeys: Tree | undefined = undefined;

  constructor(
    method: string,
    key: Callback,
    private readonly reducer: Reducer,
    private readonly host?: Host,
  ) {
    this.index = indexFor(method, key);
  }

  /** The position of a key's group, or -1 if its elements are to be left out. */
  positionOf(key: unknown): number {
    const position = this.index.position(key);
    if (position === this.keys.length) this.add(key);
    return position;
  }

  positionOfParts(parts: KeyParts): number {
    const { values } = parts;
    let known: unknown = this.fewKeys;
    for (let i = 0; i < values.length && known !== undefined; i++) known = (known as Tree).get(values[i]);
    if (known !== undefined) return known as number;
    const position = this.index.positionOfParts(parts, true);
    if (position === this.keys.length) this.addByParts(parts);
    return position;
  }

  /** Call this when the input has ended. */
  complete(): void {}

  /** Throws an error that came from the group at `position`. */
  fail(error: unknown, position: number): never {
    throw inGroup(error, this.keys[position]);
  }

  private addByParts(parts: KeyParts): void {
    const { values } = parts;
    const position = this.keys.length;
    this.add(parts.toKey());
    if (position === 0 && values.length > 0) this.fewKeys = new Map();
    // An object may change, or equal another, so only the index can find it.
    if (position === FEW || values.some((part) => typeof part === 'object' && part !== null)) this.fewKeys = undefined;
    if (!this.fewKeys) return;
    let tree = this.fewKeys;
    for (const part of values.slice(0, -1)) tree = (tree.get(part) ?? tree.set(part, new Map()).get(part)) as Tree;
    tree.set(values.at(-1), position);
  }

  private add(key: unknown): void {
    this.keys.push(key);
    this.states.push(this.reducer.start(this.host));
  }
}
