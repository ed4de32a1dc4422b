// The reference is written from the types. These tests hold it to what the library has and accepts at run time.
import lodash from 'lodash';
import * as core from '../../lib';
import * as async from '../../lib/async';
import { PLANNING, STAGES, TERMINALS } from '../support/method-table';
import { read, REFERENCE_PAGES } from './snippets';

const { seq, range, configure, Range, Seq, TopN } = core;
const { asyncSeq, AsyncSeq } = async;

const sections = REFERENCE_PAGES.flatMap((page) => read(page).split(/^## /m).slice(1));
const entries = new Map(sections.map((text) => [text.split('\n')[0], text]));
const aliases = sections.flatMap((text) => /Alias(?:es)?: (.*?)\./.exec(text)?.[1].match(/\w+/g) ?? []);
const optionsIn = (name) =>
  [...entries.get(name).matchAll(/^- \*\*`(\w+)`\*\* \(.+\): .+ Default: .+/gm)].map(([, option]) => option);

const membersOf = (object) =>
  Object.getOwnPropertyNames(object).filter((name) => !['constructor', 'prototype', 'length', 'name'].includes(name));

test('every exported function, method and alias has an entry', () => {
  const shared = membersOf(Seq.prototype);
  const names = [
    ...Object.keys({ ...core, ...async }).filter((name) => !['Seq', 'AsyncSeq', 'Range'].includes(name)),
    ...shared,
    ...membersOf(AsyncSeq.prototype),
    ...Object.keys(seq([1]).per(String).constructor.prototype),
    'ungroup',
    ...membersOf(Seq).map((name) => `Seq.${name}`),
    ...membersOf(AsyncSeq).map((name) => `AsyncSeq.${name}`),
    ...membersOf(Range.prototype).flatMap((name) => (shared.includes(name) ? [] : `Range#${name}`)),
    ...membersOf(TopN.prototype).map((name) => `TopN#${name}`),
  ];
  expect(names.length).toBeGreaterThan(300);
  expect(names.filter((name) => !entries.has(name) && !aliases.includes(name))).toEqual([]);
});

test.each([...entries])('the entry %s has a call form, an example and a link to the guide', (_name, text) => {
  expect(text).toMatch(/```typescript\n.+ → .+\n[^]+```ts\n[^]+\/\/ (=>|throws) [^]+Guide: \[/);
});

const UNKNOWN = { unknownOption: true };

/** The options that a call accepts, as its error for an unknown one lists them. */
function acceptedBy(call) {
  try {
    Promise.resolve(call()).catch(() => {});
  } catch (error) {
    return /an option among (.*?), got/.exec(error.message)?.[1].split(', ') ?? [];
  }
  return [];
}

const same = (value) => value;

/** Puts the unknown option after each start of the arguments that the method table has, and after a count. */
function acceptedByMethod(name, row) {
  const lists = [row.args, ...(row.variants ?? [])].map((args) => args?.(same, same, same) ?? []);
  const starts = lists.flatMap((args) => [...args.keys(), args.length].map((length) => args.slice(0, length)));
  const chains = [seq([]), asyncSeq([])];
  const calls = chains.flatMap((chain) =>
    starts.flatMap((args) => [args, [1, ...args]].map((all) => () => chain[name](...all, UNKNOWN))),
  );
  return calls.flatMap(acceptedBy);
}

test('every option that a call accepts is in its entry, with its values and its default', () => {
  const days = range(new Date(0), new Date(1));
  const accepted = {
    ...lodash.mapValues({ ...STAGES, ...TERMINALS, ...PLANNING }, (row, name) => acceptedByMethod(name, row)),
    asyncSeq: acceptedBy(() => asyncSeq([], UNKNOWN)),
    configure: acceptedBy(() => configure(UNKNOWN)),
    lines: acceptedBy(() => asyncSeq([]).lines(UNKNOWN)),
    per: acceptedBy(() => seq([]).per(same, UNKNOWN)),
    ungroup: acceptedBy(() => seq([]).per(same).ungroup(UNKNOWN)),
    TopN: acceptedBy(() => new TopN(1, same, UNKNOWN)),
    'Seq.walk': acceptedBy(() => Seq.walk([], same, UNKNOWN)),
    'Seq.define': acceptedBy(() => Seq.define('unused', same, UNKNOWN)),
    'AsyncSeq.walk': acceptedBy(() => AsyncSeq.walk([], same, UNKNOWN)),
    'AsyncSeq.define': acceptedBy(() => AsyncSeq.define('unused', same, UNKNOWN)),
    'Range#step': [...acceptedBy(() => days.step(UNKNOWN)), ...acceptedBy(() => days.step({ days: 1 }, UNKNOWN))],
  };
  // These take their comparator as an argument. Their types have no such option, although the shared check accepts it.
  for (const name of ['min', 'max', 'minmax', 'sort']) lodash.pull(accepted[name], 'compare');
  const withOptions = (table) =>
    lodash.pickBy(
      lodash.mapValues(table, (names) => lodash.uniq(names).sort()),
      'length',
    );
  const documented = Object.fromEntries([...entries.keys()].map((name) => [name, optionsIn(name)]));
  expect(withOptions(documented)).toEqual(withOptions(accepted));
});

test("the names that are given as lodash's are lodash's", () => {
  const names = sections.flatMap((text) => /Elsewhere: (.*?) in lodash/.exec(text)?.[1].match(/(?<=`)\w+(?=`)/g) ?? []);
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !(name in lodash.prototype))).toEqual([]);
});
