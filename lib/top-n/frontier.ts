import type { KeyOrder } from './keeper';

/** The next element of one of the sources of a merge. */
export interface Head {
  /** Which source. Of equal keys, the lower number comes first. */
  readonly source: number;
  readonly key: unknown;
  readonly value: unknown;
}

/**
 * The heads of k sources, in a tournament: each node holds the winner of its two children. Replacing the first head by
 * the next of its source takes log₂ k comparisons, half as many as in a heap.
 */
export class Frontier {
  size = 0;
  /** The root is at 1, and the sources' own heads follow from `sourceCount` on. */
  private readonly tree: (Head | undefined)[];
  /**
   * The source whose head was taken. Its path in the tree is updated only when its next head arrives, which saves one
   * update.
   */
  private vacant: number | undefined = undefined;

  constructor(
    private readonly order: KeyOrder,
    private readonly sourceCount: number,
  ) {
    this.tree = new Array<Head | undefined>(2 * sourceCount).fill(undefined);
  }

  add(head: Head): void {
    if (this.vacant === head.source) this.vacant = undefined;
    this.settle();
    this.replay(head.source, head);
    this.size++;
  }

  takeFirst(): Head {
    this.settle();
    const first = this.tree[1]!;
    this.vacant = first.source;
    this.size--;
    return first;
  }

  private settle(): void {
    if (this.vacant !== undefined) this.replay(this.vacant, undefined);
    this.vacant = undefined;
  }

  private replay(source: number, head: Head | undefined): void {
    const { tree } = this;
    const leaf = this.sourceCount + source;
    tree[leaf] = head;
    for (let at = leaf >> 1; at > 0; at >>= 1) tree[at] = this.winner(tree[2 * at], tree[2 * at + 1]);
  }

  private winner(a: Head | undefined, b: Head | undefined): Head | undefined {
    if (!a || !b) return a ?? b;
    return (this.order.compare(a.key, b.key) || a.source - b.source) < 0 ? a : b;
  }
}
