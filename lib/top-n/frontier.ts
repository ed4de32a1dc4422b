import type { KeyOrder } from './keeper';

/** The next element of one of the sources of a merge. */
export interface Head {
  /** Which source. Of equal keys, the lower number comes first. */
  readonly source: number;
  readonly key: unknown;
  readonly value: unknown;
}

/** The heads of k sources, in a binary heap: adding one or taking the first costs O(log k). */
export class Frontier {
  private readonly heap: Head[] = [];

  constructor(private readonly order: KeyOrder) {}

  get size(): number {
    return this.heap.length;
  }

  add(head: Head): void {
    const { heap } = this;
    let at = heap.length;
    while (at > 0 && this.precedes(head, heap[(at - 1) >> 1])) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = head;
  }

  takeFirst(): Head {
    const { heap } = this;
    const first = heap[0];
    const moved = heap.pop()!;
    if (heap.length === 0) return first;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], moved)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    return first;
  }

  private precedes(a: Head, b: Head): boolean {
    return (this.order.compare(a.key, b.key) || a.source - b.source) < 0;
  }
}
