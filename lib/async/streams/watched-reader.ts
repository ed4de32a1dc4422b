import { PENDING, Reader, type Wake } from './reader';

/** Reads another reader, and calls `look` at each of its elements, at its end, and before it is closed. */
export class WatchedReader extends Reader {
  constructor(
    readonly reader: Reader,
    private readonly look: () => void,
  ) {
    super();
    reader.alarm = (error) => this.alarm?.(error);
  }

  poll(wake: Wake): unknown {
    const value = this.reader.poll(wake);
    if (value !== PENDING) this.look();
    return value;
  }

  close(): unknown {
    this.look();
    return this.reader.close();
  }
}
