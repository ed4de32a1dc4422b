const ROWS_SHOWN = 100;
const CHARACTERS_SHOWN = 200;

const isRecord = (value) => typeof value === 'object' && value !== null && !(value instanceof Date);
const isSequence = (value) => isRecord(value) && (Symbol.iterator in value || Symbol.asyncIterator in value);

function toJson(_name, value) {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

function toText(value) {
  const text = isRecord(value) ? JSON.stringify(value, toJson) : String(value);
  return text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text;
}

/** Any result as a table of texts. A sequence is read to its end and counted, but only its first rows are kept. */
export async function toTable(result) {
  const records = [];
  let count = 0;
  for await (const row of isSequence(result) ? result : [result]) {
    if (count++ < ROWS_SHOWN) records.push(isRecord(row) ? row : { value: row });
  }
  const columns = [...new Set(records.flatMap(Object.keys))];
  const cellOf = (record, column) => (Object.hasOwn(record, column) ? toText(record[column]) : '');
  return { columns, rows: records.map((record) => columns.map((column) => cellOf(record, column))), count };
}
