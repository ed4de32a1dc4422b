import { seededRandom } from './data.mjs';

const TEAMS = ['sales', 'support', 'design', 'legal', 'finance', 'research', 'people', 'platform'];

/** Enough different inputs that branch prediction cannot learn them. */
export function inputsOf(size) {
  const random = seededRandom(size);
  const below = (n) => Math.floor(random() * n);
  const record = (_unused, id) => ({
    id,
    name: Array.from({ length: 8 }, () => String.fromCharCode(97 + below(26))).join(''),
    team: TEAMS[below(TEAMS.length)],
    customer: below(size / 2),
    score: random() * 100,
    price: below(500),
    joined: new Date(1.6e12 + below(1e11)),
    active: random() < 0.5,
  });
  return Array.from({ length: Math.max(8, 12_800 / size) }, () => Array.from({ length: size }, record));
}

/** Calls `run` on each of the inputs in turn. */
export function rotating(run, inputs) {
  let turn = 0;
  return () => {
    turn = (turn + 1) % inputs.length;
    return run(inputs[turn]);
  };
}
