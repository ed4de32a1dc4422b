/** Items that have left are cut off in batches of at least this many, since cutting moves all the others. */
const CUT_FROM = 64;

/** First in, first out. An array's `shift` would take time in proportion to the length of a long queue. */
export class Queue<T> {
  private readonly items: (T | undefined)[] = [];
  private head = 0;

  get size(): number {
    return this.items.length - this.head;
  }

  /** The item with this many before it. */
  peek(place = 0): T | undefined {
    return place < this.size ? this.items[this.head + place] : undefined;
  }

  replace(place: number, item: T): void {
    this.items[this.head + place] = item;
  }

  push(item: T): void {
    this.items.push(item);
  }

  shift(): T | undefined {
    const { items } = this;
    if (this.head === items.length) return undefined;
    const item = items[this.head];
    items[this.head++] = undefined;
    if (this.head >= CUT_FROM && 2 * this.head >= items.length) {
      items.splice(0, this.head);
      this.head = 0;
    }
    return item;
  }
}
