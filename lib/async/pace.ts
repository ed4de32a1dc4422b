interface Port {
  onmessage: (() => void) | null;
  postMessage(message: unknown): void;
  close(): void;
}

declare const MessageChannel: (new () => { port1: Port; port2: Port }) | undefined;
declare const setTimeout: (callback: () => void) => unknown;

/** A busy run lets the event loop turn once in this many milliseconds. */
const BREATH_MS = 15;
/** It looks at the clock at least once in this many steps, and at every step while steps are slow. */
const LONGEST_STRIDE = 64;

/** Taken before a test can replace it with a fake. */
const realTimeout = typeof setTimeout === 'function' ? setTimeout : undefined;

/** Resolves after the event loop has turned. A message does that without a timer, which a test may have stopped. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel !== 'function') {
      if (realTimeout) realTimeout(resolve);
      else resolve();
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/**
 * A source that is always ready would keep a run in microtasks. No timer could then abort it, and a Node stream's queue
 * of `nextTick` callbacks would grow without end.
 */
export class Pace {
  private stride = 1;
  private stepsLeft = 1;
  private lookedAt = Date.now();
  private breathedAt = this.lookedAt;
  private breath: Promise<void> | undefined = undefined;

  /** Counts a step. If it is time to let the event loop turn, gives a promise to wait for. */
  step(): Promise<void> | undefined {
    return --this.stepsLeft > 0 ? undefined : this.look();
  }

  private look(): Promise<void> | undefined {
    const now = Date.now();
    if (Math.abs(now - this.breathedAt) > BREATH_MS) {
      this.breath ??= nextTurn().then(() => {
        this.breathedAt = Date.now();
        this.breath = undefined;
      });
      return this.breath;
    }
    this.stride = now - this.lookedAt > 1 ? 1 : Math.min(2 * this.stride, LONGEST_STRIDE);
    this.stepsLeft = this.stride;
    this.lookedAt = now;
    return undefined;
  }
}
