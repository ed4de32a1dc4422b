/** The part of `AbortSignal` that we use. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

interface Watch {
  readonly actions: Set<() => void>;
  readonly listener: () => void;
}

const watches = new WeakMap<Signal, Watch>();

/**
 * Calls `action` when the signal is aborted, and returns a function that cancels that. All runs on one signal share one
 * listener, because Node warns of a leak above ten.
 */
export function onAbort(signal: Signal, action: () => void): () => void {
  const { actions, listener } = watches.get(signal) ?? watch(signal);
  actions.add(action);
  return () => {
    actions.delete(action);
    if (actions.size > 0) return;
    watches.delete(signal);
    signal.removeEventListener('abort', listener);
  };
}

function watch(signal: Signal): Watch {
  const actions = new Set<() => void>();
  const made = { actions, listener: () => actions.forEach((action) => action()) };
  watches.set(signal, made);
  signal.addEventListener('abort', made.listener);
  return made;
}
