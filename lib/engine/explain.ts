import { stagesOf, type Plan } from './plan';

/** The plan as it will run, on one line. */
export function explain(plan: Plan): string {
  const steps = stagesOf(plan).map(({ name, detail }) => (detail === undefined ? name : `${name}(${detail})`));
  return [plan.source.label(), ...steps].join(' → ');
}
