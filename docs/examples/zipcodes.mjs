// The three northernmost zip codes of each state, streamed from a CSV file. Memory follows the states, not the rows.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { parse } from 'csv-parse';
import { asyncSeq } from 'rubyseq/async';
import { dataset } from './datasets.mjs';

const file = dataset('zipcodes.csv');

// `pipeline`, unlike `pipe`, passes a read error on to the parser and closes the file when the parser is closed.
const rows = pipeline(createReadStream(file), parse({ columns: true }), () => {});

await asyncSeq(rows)
  .per('state')
  // CSV fields are strings, and '9' > '10'. A blank would become 0, so it is made a missing key, which is an error.
  .maxBy(3, (row) => Number(row.latitude.trim() || NaN))
  .splat()
  .sortBy((state) => state)
  .each((state, north) => console.log(state, north.map((row) => row.zip_code).join(' ')));
