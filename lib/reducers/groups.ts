import { inGroup } from '../errors/data-error';
import { indexFor, type KeyIndex } from '../keys/key-index';
import type { Callback } from '../protocol/callback';
import type { Host, Reducer } from '../protocol/reducer';

/** One run's groups: their keys and their reducer's states, in first-seen order. */
export class Groups {
  readonly keys: unknown[] = [];
  readonly states: unknown[] = [];
  protected readonly index: KeyIndex;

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

  /** Call this when the input has ended. */
  complete(): void {}

  /** Throws an error that came from the group at `position`. */
  fail(error: unknown, position: number): never {
    throw inGroup(error, this.keys[position]);
  }

  private add(key: unknown): void {
    this.keys.push(key);
    this.states.push(this.reducer.start(this.host));
  }
}
