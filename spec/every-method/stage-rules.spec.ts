// The engine's rules hold for every stage, and their checks catch a stage that breaks them.
import { configure, seq } from '../../lib';
import { mayGenerate } from '../../lib/engine/codegen/loop-cache';
import { pass, produce } from '../../lib/seq/pipeline';
import { faultsOf } from '../support/checking-driver';
import { STAGES } from '../support/method-table';
import {
  faultsOfGroups,
  faultsOfReadsAll,
  faultsOfSharedLoop,
  faultsWhenStopped,
  otherArguments,
} from '../support/stage-checks';
import { tracked } from '../support/tracked';

const NUMBERS = [1, 2, 3, 4, 5, 6];
const same = (fn) => fn;
const argumentsOf = (row) => [row.args, ...(row.variants ?? []), ...(row.sortedVariants ?? [])];

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));
afterEach(() => configure({ compile: true }));

test.each(Object.entries(STAGES))('%s keeps the rule for sinks', (name, row) => {
  configure({ compile: false });
  const source = seq(tracked(NUMBERS.map((n) => (row.pairs ? [n, n] : n))).sync);
  for (const args of argumentsOf(row)) {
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

/** `add(chain, args)` adds a stage, and `argsFor` makes its arguments as the method table does. */
async function faultsOfStage(add, argsFor, pairs = false) {
  const elementAt = (i) => (pairs ? [i + 1, i + 1] : i + 1);
  const elements = NUMBERS.map((_n, i) => elementAt(i));
  const first = (chain, ...makers) => add(chain, argsFor(...makers));
  const second = (chain, ...makers) => add(chain, otherArguments(argsFor(...makers)));
  return [
    ...(await faultsWhenStopped(first, elements)),
    ...faultsOfSharedLoop([first, second], elements),
    ...faultsOfReadsAll(first, elementAt),
    ...faultsOfGroups(first),
  ];
}

test.each(Object.entries(STAGES))('%s stops in time, shares its loop, and declares true traits', async (name, row) => {
  for (const argsFor of argumentsOf(row)) {
    expect(await faultsOfStage((chain, args) => chain[name](...args), argsFor, row.pairs)).toEqual([]);
  }
});

describe('the checks find a mistake that is planted in a new stage:', () => {
  /** Passes on each element `times` times. Each class has a template of its own, as a new stage would. */
  function stageWith({ omitsWanted, writesCount, ...traits }) {
    return class Repeat {
      name = 'repeat';
      groups = false;

      constructor(times) {
        Object.assign(this, { times }, traits);
      }

      open(next, run, at) {
        return (value) => run.emit(Array(this.times).fill(value), next, at);
      }

      inline({ self, value, name, next, wanted }) {
        const turn = name('turn');
        const body = next(value);
        const limit = `${turn} < ${writesCount ? this.times : self.times} && ${omitsWanted ? 'true' : wanted()}`;
        return `for (let ${turn} = 0; ${limit}; ${turn}++) {\n${body}\n}`;
      }
    };
  }

  test.each([
    ['none', {}, undefined],
    ['no wanted()', { omitsWanted: true }, 'does not stop as its sink does: generated loop'],
    ['a count in the code', { writesCount: true }, 'writes an argument into its code'],
    ['a wrong readsAll', { readsAll: true }, 'declares readsAll'],
    ['no groups = false', { groups: undefined }, 'adds elements, and does not declare groups = false'],
  ])('%s', async (_name, mistake, fault) => {
    const Repeat = stageWith(mistake);
    const faults = await faultsOfStage(
      (chain, [times]) => pass(chain, new Repeat(times)),
      () => [2],
    );
    const isInTemplate = mistake.omitsWanted || mistake.writesCount;
    expect(faults).toEqual(fault && (mayGenerate() || !isInTemplate) ? [fault] : []);
  });
});
