interface Link<T> {
  readonly item: T;
  next: Link<T> | undefined;
}

/** First in, first out. An array's `shift` would take time in proportion to a large pool's size. */
export class Queue<T> {
  private head: Link<T> | undefined = undefined;
  private tail: Link<T> | undefined = undefined;

  peek(): T | undefined {
    return this.head?.item;
  }

  push(item: T): void {
    const link = { item, next: undefined };
    if (this.head) this.tail!.next = link;
    else this.head = link;
    this.tail = link;
  }

  shift(): T | undefined {
    const { head } = this;
    this.head = head?.next;
    return head?.item;
  }
}
