/** The elements that one shared iterator has given so far, and how it ended. */
export class Memo {
  readonly values: unknown[] = [];
  ended = false;
  private failure?: [unknown];

  record(result: IteratorResult<unknown>): void {
    if (result.done) this.ended = true;
    else this.values.push(result.value);
  }

  fail(error: unknown): void {
    this.ended = true;
    this.failure = [error];
  }

  /** Whether there is an element at `index`. If the iterator failed there, every reader gets its error. */
  has(index: number): boolean {
    if (index >= this.values.length && this.failure) throw this.failure[0];
    return index < this.values.length;
  }
}

/** Opens readers that share one pass over `iterator`. One that stops early leaves it open for the next. */
export function cached(iterator: Iterator<unknown>): () => Iterator<unknown> {
  const memo = new Memo();
  return function* () {
    for (let index = 0; ; index++) {
      if (index === memo.values.length && !memo.ended) {
        try {
          memo.record(iterator.next());
        } catch (error) {
          memo.fail(error);
        }
      }
      if (!memo.has(index)) return;
      yield memo.values[index];
    }
  };
}
