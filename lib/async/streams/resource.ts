import { IteratorReader } from './iterator';
import type { Reader, Wake } from './reader';
import { StreamReader } from './stream-reader';

/** An async iterable that holds something from when it is made, such as a descriptor or a listener. */
export class ResourceReader extends StreamReader {
  private reader: Reader | undefined = undefined;

  constructor(
    private readonly iterable: AsyncIterable<unknown>,
    private readonly closeUnread: () => unknown,
  ) {
    super();
  }

  poll(wake: Wake): unknown {
    this.reader ??= new IteratorReader(this.iterable[Symbol.asyncIterator]());
    return this.reader.poll(wake);
  }

  protected shut(): unknown {
    return this.reader ? this.reader.close() : this.closeUnread();
  }
}
