// Without a generated loop, most of the cost of an array's element is function calls. So these loops call the first
// callback themselves, and call the reducer or the handler only when it has something to do with the result.
import { functionOf, invoke, isPresent, type Cell } from '../protocol/callback';
import { NOTHING } from '../protocol/nothing';
import { allocate, type Reducer } from '../protocol/reducer';
import type { ElementHandler } from '../protocol/handler';
import type { LoopRun, Sink } from '../protocol/run';

/** Steps a reducer over the elements from position `from` on, and gives its state. */
export function stepArray(items: readonly unknown[], from: number, reducer: Reducer, start: unknown): unknown {
  const { callback, actsOn, step, done } = reducer;
  let state = start;
  if (done?.call(reducer, state)) return state;
  if (reducer.stepAll) {
    reducer.stepAll(state, items, from);
    return state;
  }
  const sought = actsOn === 'truthy' ? callback?.sought : undefined;
  const call = functionOf(callback, 'value');
  const fold = reducer.keepsAnswer ? functionOf(callback, 'fold') : undefined;
  const skipsTruthy = actsOn === 'falsy' || actsOn === 'none';
  const skipsFalsy = actsOn === 'truthy' || actsOn === 'none';
  const skipsAbsent = actsOn === 'present';
  for (let i = from; i < items.length; i++) {
    if (sought !== undefined) i = Array.prototype.indexOf.call(items, sought, i);
    if (i < 0) break;
    const value = items[i];
    if (fold !== undefined && state !== NOTHING) {
      state = fold(state, value, i - from);
      continue;
    }
    let answer = value;
    if (call !== undefined) answer = call(value, i - from);
    else if (callback !== undefined) answer = invoke(callback, value, i - from, state);
    if (answer ? skipsTruthy : skipsFalsy) continue;
    if (skipsAbsent && !isPresent(answer)) continue;
    state = step.call(reducer, state, value, answer, i - from);
    if (done?.call(reducer, state)) break;
  }
  return state;
}

/**
 * Runs the first stage's handler over an array, into the sink `next`. `collects` says that `next` would only append to
 * an array, so the loop fills the run's result directly.
 */
export function runHandler(
  items: readonly unknown[],
  handler: ElementHandler,
  next: Sink,
  run: LoopRun,
  collects?: boolean,
): void {
  const { pass, pairs, actsOn, only } = handler;
  let { callback } = handler;
  let call = functionOf(callback, 'value');
  const from = run.skipped;
  const state = handler.start?.(run);
  const cell = callback?.style === 'fold' ? (state as Cell) : undefined;
  const outputs = collects ? allocate(run.sizeAt(1)) : undefined;
  let count = 0;
  const tasks = handler.tasks?.(state, run, 0);
  const keeps = actsOn !== undefined;
  let dropsTruthy = actsOn === 'falsy';
  let dropsFalsy = actsOn === 'truthy';
  const testsOnce = only === 'first';
  for (let i = from; i < items.length && run.stoppedBefore === 0; i++) {
    const value = items[i];
    if (i === from && tasks) for (const task of tasks) task();
    let answer = value;
    if (call !== undefined) answer = call(value, i - from);
    else if (callback !== undefined) answer = invoke(callback, value, i - from, cell?.state);
    if (keeps && (answer ? dropsTruthy : dropsFalsy)) {
      if (only === 'leading') run.stop(0);
      continue;
    }
    if (testsOnce) {
      call = callback = undefined;
      dropsTruthy = dropsFalsy = false;
    }
    let output = keeps ? value : answer;
    if (pass !== undefined) {
      output = pass(value, answer, state);
      if (pairs) output = [value, output];
      else if (output === NOTHING) continue;
    }
    if (outputs === undefined) next(output);
    else outputs[count++] = output;
  }
  if (outputs) {
    if (outputs.length > count) outputs.length = count;
    run.state = outputs;
  }
  const rest = handler.rest && run.stoppedBefore === 0 ? handler.rest(state) : NOTHING;
  if (rest !== NOTHING) next(rest);
}
