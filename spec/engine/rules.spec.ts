// The engine's rules hold for every stage, and their checks catch a stage that breaks them.
import { configure, seq } from '../../lib';
import { mayGenerate } from '../../lib/engine/generated';
import { produce } from '../../lib/seq/pipeline';
import { takeMismatch } from '../support/audited-loops';
import { faultsOf } from '../support/checking-driver';
import { STAGES } from '../support/method-table';
import { tracked } from '../support/tracked';

const NUMBERS = [1, 2, 3, 4, 5, 6];
const same = (fn) => fn;

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));
afterEach(() => configure({ compile: true }));

test.each(Object.entries(STAGES))('%s keeps the rule for sinks', (name, row) => {
  configure({ compile: false });
  const source = seq(tracked(NUMBERS.map((n) => (row.pairs ? [n, n] : n))).sync);
  for (const args of [row.args, ...(row.variants ?? [])]) {
    expect(faultsOf(source[name](...args(same, same, (values) => tracked(values).sync)))).toEqual([]);
  }
});

test.each([
  ['passes on more than once', { open: (next) => (value) => (next('-'), next(value)) }],
  ['does not return what passing on returned', { open: (next) => (value) => void next(value) }],
  ['stops, and does not declare it', { open: (_next, run, at) => () => run.stop(at) }],
  ['is not one for one', { oneForOne: true, open: () => () => {} }],
])('the check finds a stage that %s', (fault, stage) => {
  expect(faultsOf(produce(seq(tracked(NUMBERS).sync), { name: 'it', ...stage }))).toEqual([`it ${fault}`]);
});

test('the audit finds a template that depends on what the cache does not know', () => {
  function inline({ value, next }) {
    return `if (${value} > ${this.least}) {\n${next(value)}\n}`;
  }
  for (const least of [1, 2])
    produce(seq(tracked(NUMBERS).large), { name: 'above', least, inline, open: same }).count();
  expect(takeMismatch() !== undefined).toBe(mayGenerate());
});
