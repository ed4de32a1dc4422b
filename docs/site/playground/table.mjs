import { inspect } from 'loupe';

const ROWS_SHOWN = 100;
const COLUMNS_SHOWN = 16;
const CHARACTERS_SHOWN = 10_000;

const isSequence = (value) =>
  typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);

/** Whether a row is a record or a tuple that is narrow enough to give each of its parts a column. */
function hasColumns(row) {
  const isPlain = Array.isArray(row) || (typeof row === 'object' && row?.constructor === Object);
  const width = isPlain ? Object.keys(row).length : 0;
  return width > 0 && width <= COLUMNS_SHOWN;
}

/** Any value as a console would show it. */
export function toText(value) {
  if (typeof value !== 'string') return inspect(value, { truncate: CHARACTERS_SHOWN, depth: 6 });
  return value.length > CHARACTERS_SHOWN ? `${value.slice(0, CHARACTERS_SHOWN)}…` : value;
}

/** Any result as a table of texts. Only the first rows of a sequence are read, since it may be endless. */
export async function toTable(result) {
  const rows = [];
  for await (const row of isSequence(result) ? result : [result]) if (rows.push(row) > ROWS_SHOWN) break;
  const hasMore = rows.splice(ROWS_SHOWN).length > 0;
  const names = [...new Set(rows.every(hasColumns) ? rows.flatMap(Object.keys) : [])];
  if (names.length === 0 || names.length > COLUMNS_SHOWN) {
    return { columns: ['value'], rows: rows.map((row) => [toText(row)]), hasMore };
  }
  const cellsOf = (row) => names.map((name) => (Object.hasOwn(row, name) ? toText(row[name]) : ''));
  return { columns: names, rows: rows.map(cellsOf), hasMore };
}
