import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import initSqlite from 'sql.js';
import { desc, seq } from '../../lib';
import { datasetPath, readDataset, ROOT } from '../support/datasets';
import { REPORTS } from './snippets';

const flights = readDataset('flights-20k.json').map((flight, id) => ({ id, ...flight }));
const airports = parse(readFileSync(datasetPath('airports.csv')), { columns: true });
// The generator is an ES module, which jest cannot load.
const PRINT_TABLES = `import('./benchmarks/tpch/tables.mjs').then((m) => console.log(JSON.stringify(m.tablesAt(0.002))))`;
const printed = execFileSync(process.execPath, ['-e', PRINT_TABLES], { cwd: ROOT, maxBuffer: Infinity });
const tables = { flights, airports, ...JSON.parse(printed) };
let database;

beforeAll(async () => {
  database = new (await initSqlite()).Database();
  for (const [name, rows] of Object.entries(tables)) {
    const columns = Object.keys(rows[0]).map((column) => `value ->> '${column}' AS ${column}`);
    database.run(`CREATE TABLE ${name} AS SELECT ${columns} FROM json_each(?)`, [JSON.stringify(rows)]);
  }
});
afterAll(() => database.close());

const cellsOf = (value) => (Object(value) === value ? Object.values(value).flatMap(cellsOf) : [value]);
const written = (cell) => (typeof cell === 'number' ? cell.toFixed(7) : cell);
const asText = (rows) =>
  rows
    .map((row) =>
      cellsOf(row)
        .flatMap((cell) => written(cell) ?? [])
        .join(' '),
    )
    .sort();

test('the page has its reports', () => expect(REPORTS).toHaveLength(20));

test.each(REPORTS)("$title gives SQLite's rows", ({ sql, chain }) => {
  const scope = { seq, desc, ...tables };
  const rows = new Function(...Object.keys(scope), `return ${chain}`)(...Object.values(scope)).toArray();
  expect(asText(rows)).toEqual(asText(database.exec(sql)[0].values));
});
