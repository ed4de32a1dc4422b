import { parse } from 'csv-parse/sync';
import lodash from 'lodash';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { datasetPath, readDataset, ROOT } from '../support/datasets';

const run = (name) =>
  execFileSync(process.execPath, [`docs/examples/${name}.mjs`], {
    cwd: ROOT,
    encoding: 'utf8',
    stdio: 'pipe',
  });
const readCsv = (name) => parse(readFileSync(datasetPath(name)), { columns: true });

test('flights', () => expect(run('flights')).toMatch(/1444, 1403, 1327[^]*68,965,412[^]*splat\(\)[^]*top-n/));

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
