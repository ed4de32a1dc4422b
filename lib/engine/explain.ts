import { stagesOf, type Plan } from './plan';
import { rewrite } from './rewrite';

/** The plan as it will run, on one line. */
export function explain(plan: Plan): string {
  const steps = rewrite(stagesOf(plan)).map(({ name, detail }) => (detail === undefined ? name : `${name}(${detail})`));
  return [plan.source.label(), ...steps].join(' → ');
}
