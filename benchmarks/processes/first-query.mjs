// Makes the tables, loads one library, and prints the milliseconds that the first call of one query takes.
import { rounded } from '../tpch/conditions.mjs';
import { tablesAt } from '../tpch/tables.mjs';

const [library, query, scale] = process.argv.slice(2);
const tables = tablesAt(Number(scale));
const { default: queries } = await import(`../tpch/${library}.mjs`);
globalThis.gc();
const start = performance.now();
const result = queries[query](tables);
console.log(JSON.stringify({ ms: performance.now() - start, result: rounded(result) }));
