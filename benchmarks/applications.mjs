// The applications whose size with the plugin is a goal, in kilobytes once gzipped.
import lodash from 'lodash';

const THIRTY =
  `filter map groupBy orderBy take sortBy uniq uniqBy flatMap flatten compact keyBy mapValues pick omit sumBy
  maxBy minBy countBy partition chunk find head last reduce reject values keys toPairs fromPairs`.split(/\s+/);

const ALL = Object.keys(lodash.prototype);

const calling = (names) => `import _ from 'lodash';
  globalThis.calls = (rows) => [${names.map((name) => `_(rows).${name}('a').value()`).join(', ')}];`;

const PIPELINE = `import { seq } from 'rubyseq';
  globalThis.calls = (xs, f, g) => seq(xs).filter(f).map(g).toArray();`;

/** A page that sorts, pages, groups, joins and ranks its orders, and numbers its pages by a range. */
export const DASHBOARD = {
  imports: "import { desc, range, seq } from 'rubyseq';",
  code: `function dashboard(orders, customers, { column, page }) {
    const table = seq(orders).sortBy([desc(column), 'id']).drop(20 * page).take(20).toArray();
    const regions = seq(orders).innerJoin(customers, 'customerId', 'id')
      .per(([, customer]) => customer.region)
      .aggregate((g) => ({ orders: g.count(), total: g.sum(([order]) => order.total) }))
      .toArray();
    const pages = range(1, Math.ceil(orders.length / 20)).toArray();
    return { table, regions, pages, largest: seq(orders).maxBy(5, 'total') };
  }`,
};

export const APPLICATIONS = [
  { name: 'five methods of _', atMost: 14, code: calling(THIRTY.slice(0, 5)) },
  { name: 'thirty methods of _', atMost: 19, code: calling(THIRTY) },
  {
    name: 'every method of _ but toSeq',
    atMost: 26.9,
    code: calling(THIRTY.slice(0, 5)),
    keep: ALL,
  },
  {
    name: 'filter → map → toArray',
    atMost: 12.5,
    code: PIPELINE,
  },
  { name: 'the same with compile: false', atMost: 9, code: PIPELINE, compile: false },
  { name: 'a dashboard', atMost: 38.5, code: `${DASHBOARD.imports} globalThis.calls = ${DASHBOARD.code};` },
  {
    name: 'per → aggregate',
    atMost: 30,
    code: `import { seq } from 'rubyseq';
      globalThis.calls = (xs) => seq(xs).per('a').aggregate((g) => ({ n: g.count(), top: g.maxBy(3, 'b') })).toArray();`,
  },
];
