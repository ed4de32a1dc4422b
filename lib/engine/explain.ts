import type { Traits } from '../protocol/traits';
import { stagesOf, type Plan } from './plan';

export function explainStage({ name, detail }: Traits): string {
  return detail === undefined ? name : `${name}(${detail})`;
}

export function explainStages(plan: Plan): string[] {
  return stagesOf(plan).map(explainStage);
}

/** The plan as it will run, on one line. */
export function explain(plan: Plan): string {
  return [plan.source.label(), ...explainStages(plan)].join(' → ');
}
