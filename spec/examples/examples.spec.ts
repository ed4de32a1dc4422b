import { parse } from 'csv-parse/sync';
import lodash from 'lodash';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { datasetPath, readDataset, ROOT } from '../support/datasets';
import { seededRandom } from '../support/random';
import { scratchFolder } from '../support/streams';

const run = (name, ...args) =>
  execFileSync(process.execPath, [`docs/examples/${name}.mjs`, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    stdio: 'pipe',
  });
const readCsv = (name) => parse(readFileSync(datasetPath(name)), { columns: true });

test('flights', () => expect(run('flights')).toMatch(/1444, 1403, 1327[^]*68,965,412[^]*splat\(\)[^]*top-n/));

test('the report counts the flights of the busiest state', () => {
  const stateOf = lodash(readCsv('airports.csv')).keyBy('iata').mapValues('state').value();
  const counts = lodash.countBy(readDataset('flights-20k.json'), (flight) => stateOf[flight.origin]);
  const [state, count] = lodash.maxBy(Object.entries(counts), 1);
  expect(run('report')).toMatch(new RegExp(`${state} +│ ${count} `));
});

const { folder, file } = scratchFolder();

test('the slowest requests of a folder of logs', () => {
  const random = seededRandom();
  const requests = lodash.times(6000, (id) => ({ id, route: `/page/${id % 7}`, ms: random() * 1000 }));
  lodash.chunk(requests, 1000).forEach((chunk, i) => {
    const text = `${chunk.map((request) => JSON.stringify(request)).join(i % 3 ? '\n' : '\r\n')}\n\n`;
    if (i % 2) file(`${i}.jsonl.gz`, gzipSync(text));
    else file(`${i}.jsonl`, text);
  });
  const expected = lodash(requests)
    .groupBy('route')
    .mapValues((all) => lodash.orderBy(all, 'ms', 'desc').slice(0, 3));
  expect(JSON.parse(run('logs', folder))).toEqual(expected.value());
  file('broken.jsonl.gz', 'not gzip');
  expect(() => run('logs', folder)).toThrow(/incorrect header/);
});

test('the tour visits each airport once', () => {
  const visited = run('tour')
    .match(/=> (HNL .*), \d+ km/)[1]
    .split(' ');
  expect(visited.sort()).toEqual(lodash(readCsv('airports.csv')).filter({ state: 'HI' }).map('iata').sort().value());
});

test('zip codes', () => {
  const north = (rows) =>
    lodash(rows)
      .orderBy((row) => Number(row.latitude), 'desc')
      .take(3)
      .map('zip_code')
      .join(' ');
  const lines = lodash(readCsv('zipcodes.csv'))
    .groupBy('state')
    .map((rows, state) => `${state} ${north(rows)}`)
    .sort()
    .value();
  expect(run('zipcodes').trim().split('\n')).toEqual(lines);
});

test('shards give the single-threaded answer, ties included', () => {
  expect(JSON.parse(run('shards'))).toEqual(
    lodash.orderBy(readDataset('flights-200k.json'), 'distance', 'desc').slice(0, 10),
  );
});
