interface Port {
  onmessage: (() => void) | null;
  postMessage(message: unknown): void;
  close(): void;
}

declare const MessageChannel: (new () => { port1: Port; port2: Port }) | undefined;
declare const setTimeout: (callback: () => void) => unknown;

/** A busy run lets the event loop turn once in this many milliseconds. */
const MAX_BUSY_MS = 15;
/** It looks at the clock at least once in this many steps, and at every step while steps are slow. */
const LONGEST_STRIDE = 64;

/** Saved at load time, before a test can replace it with a fake timer. */
const realTimeout = typeof setTimeout === 'function' ? setTimeout : undefined;

let comingTurn: Promise<void> | undefined;
let turnsTaken = 0;

/** Resolves after the event loop has turned. */
export function nextTurn(): Promise<void> {
  comingTurn ??= requestTurn().then(() => {
    comingTurn = undefined;
    turnsTaken++;
  });
  return comingTurn;
}

/** A message works without timers, which a test may have faked. */
function requestTurn(): Promise<void> {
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
 * of `nextTick` callbacks would grow without end. Each segment of a run has its own pace, so that a busy one starves no other.
 */
export class Pace {
  private stride = 1;
  private stepsLeft = 1;
  private lookedAt = 0;
  private turn = -1;
  /** When it first ran in that turn. */
  private busySince = 0;

  /** Counts a step. If it is time to let the event loop turn, gives a promise to wait for. */
  step(): Promise<void> | undefined {
    return --this.stepsLeft > 0 ? undefined : this.look();
  }

  private look(): Promise<void> | undefined {
    const now = Date.now();
    if (this.turn !== turnsTaken) {
      this.turn = turnsTaken;
      this.busySince = now;
    }
    if (Math.abs(now - this.busySince) > MAX_BUSY_MS) return nextTurn();
    this.stride = now - this.lookedAt > 1 ? 1 : Math.min(2 * this.stride, LONGEST_STRIDE);
    this.stepsLeft = this.stride;
    this.lookedAt = now;
    return undefined;
  }
}
