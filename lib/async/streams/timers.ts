declare const setTimeout: (callback: () => void, ms: number) => unknown;
declare const clearTimeout: (timer: unknown) => void;

/** A longer timer would fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** How long closing waits for a source that may be stalled. */
export const STALL_TIMEOUT_MS = 1000;

/** Calls `action` in `ms` milliseconds. Returns a function that cancels the timer. */
export function schedule(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, ms);
  return () => clearTimeout(timer);
}
