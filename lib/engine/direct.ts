import type { Reducer } from '../protocol/reducer';
import { Elementwise } from '../stages/elementwise';
import type { Plan } from './plan';

/** Whether a plan is no more than two `map`s or `filter`s, as most are. */
export function isDirect({ stage, previous }: Plan): boolean {
  if (!stage) return true;
  return (
    stage instanceof Elementwise &&
    (!previous!.stage || (previous!.stage instanceof Elementwise && !previous!.previous!.stage))
  );
}

/** Reduces an array through such a plan in one loop. On a short array, making sinks would be most of the cost. */
export function runDirectly(items: readonly unknown[], plan: Plan, reducer: Reducer): unknown {
  const first = plan.previous?.stage as Elementwise | undefined;
  const second = plan.stage as Elementwise | undefined;
  const callFirst = first?.callback.call;
  const callSecond = second?.callback.call;
  const { step, done, callback } = reducer;
  const ask = callback?.call;
  const folds = callback?.style === 'fold';
  let state = reducer.start();
  for (let i = 0, j = 0, k = 0; i < items.length && !done?.(state); i++) {
    let value = items[i];
    if (callFirst) {
      const answer = callFirst(value, i);
      if (first.keepsIf === undefined) value = answer;
      else if (!answer === first.keepsIf) continue;
    }
    if (callSecond) {
      const answer = callSecond(value, j++);
      if (second.keepsIf === undefined) value = answer;
      else if (!answer === second.keepsIf) continue;
    }
    state = step(state, value, !ask ? value : folds ? ask(value, k, state) : ask(value, k), k++);
  }
  return state;
}
