import { NOTHING } from '../../protocol/nothing';
import { EmitterReader, type Emitter } from './emitter';
import { destroy, type NodeStream } from './node-stream';
import type { Wake } from './reader';

export interface Readline extends Emitter {
  close(): void;
  pause(): unknown;
  resume(): unknown;
  readonly closed?: boolean;
  readonly paused?: boolean;
  readonly input?: Partial<NodeStream>;
  readonly output?: unknown;
}

/** A `readline` is paused once this many lines wait. */
const LINES_AHEAD = 1024;

/** A `readline`'s own iterator misses earlier lines, and hangs if the `readline` or its input has been closed. */
export class ReadlineReader extends EmitterReader {
  private lines: string[] = [];
  private position = 0;
  private listening = false;
  private ended = false;
  /** The `readline` has been paused by `hold`, and not by its owner. */
  private held = false;

  constructor(private readonly readline: Readline) {
    super(readline);
  }

  override get wasRead(): boolean {
    return this.taken || this.hasListener('line', this.add);
  }

  override listen(): void {
    if (this.listening) return;
    const { readline } = this;
    const { input } = readline;
    this.listening = true;
    this.ended ||= readline.closed === true || input?.readableEnded === true;
    super.listen();
    readline.on('line', this.add);
    readline.on('close', this.end);
    input?.on?.('close', this.inputClosed);
    input?.on?.('error', this.inputFailed);
    if (input?.destroyed) this.inputClosed();
  }

  override hold(): void {
    if (this.ended) return;
    this.held ||= !this.readline.paused;
    this.readline.pause();
  }

  override letGo(): void {
    super.letGo();
    this.stopListening();
    this.readline.input?.off?.('error', this.inputFailed);
    if (this.held && !this.ended) this.readline.resume();
    this.held = false;
  }

  poll(wake: Wake): unknown {
    if (this.position < this.lines.length) return this.lines[this.position++];
    this.throwIfFailed();
    if (this.ended) return NOTHING;
    this.lines = [];
    this.position = 0;
    const pending = this.waitForOthers(wake);
    this.readline.resume();
    return pending;
  }

  protected shut(): void {
    const { readline } = this;
    const { input, output } = readline;
    this.stopListening();
    if (this.ended) return;
    readline.close();
    // Closing a readline leaves its file open. Standard input, and a socket that is written to as well, are not ours.
    if (input && input.fd !== 0 && input !== output) destroy(input);
  }

  private stopListening(): void {
    const { readline } = this;
    this.listening = false;
    readline.off('line', this.add);
    readline.off('close', this.end);
    readline.input?.off?.('close', this.inputClosed);
  }

  private readonly add = (line: string): void => {
    const count = this.lines.push(line);
    if (count === 1) this.notify();
    if (count === LINES_AHEAD && !this.ended) this.readline.pause();
  };

  private readonly end = (): void => {
    this.ended = true;
    this.notify();
  };

  /** A `readline` that has been closed no longer listens for this. */
  private readonly inputFailed = (error: unknown): void => {
    if (!this.ended) this.fail(error);
  };

  private readonly inputClosed = (): void => {
    const error = this.readline.input?.errored;
    if (!this.ended) this.fail(error ?? new Error("asyncSeq: a readline's input was closed before its end."));
  };
}
