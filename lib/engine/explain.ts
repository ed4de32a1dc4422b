import { stagesOf, type Plan } from './plan';

export function explainStages(plan: Plan): string[] {
  return stagesOf(plan).map(({ name, detail }) => (detail === undefined ? name : `${name}(${detail})`));
}

/** The plan as it will run, on one line. */
export function explain(plan: Plan): string {
  return [plan.source.label(), ...explainStages(plan)].join(' → ');
}
