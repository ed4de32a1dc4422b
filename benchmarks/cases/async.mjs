import { Readable } from 'node:stream';
import * as ix from 'ix/asynciterable';
import { filter, map } from 'ix/asynciterable/operators';
import { asyncSeq } from 'rubyseq/async';
import { flights } from '../data.mjs';
import { fasterThan, raceCase, timeOf } from '../figures.mjs';

const late = (flight) => flight.delay > 0;
const lost = (flight) => ({ minutesPerMile: flight.delay / flight.distance });

async function* stream() {
  for (let i = 0; i < flights.length; i++) yield flights[i];
}

/** A hand-written top 10, which the peers use too, since they have none. */
function keepTop(top, row) {
  if (top.length === 10 && row.minutesPerMile <= top[9].minutesPerMile) return top;
  const place = top.findIndex((kept) => kept.minutesPerMile < row.minutesPerMile);
  top.splice(place < 0 ? top.length : place, 0, row);
  if (top.length > 10) top.pop();
  return top;
}

const contenders = {
  rubyseq: () => asyncSeq(stream).filter(late).map(lost).maxBy(10, 'minutesPerMile'),
  async 'for await'() {
    const top = [];
    for await (const flight of stream()) if (late(flight)) keepTop(top, lost(flight));
    return top;
  },
  IxJS: () => ix.reduce(ix.from(stream()).pipe(filter(late), map(lost)), { callback: keepTop, seed: [] }),
  Readable: () => Readable.from(stream()).filter(late).map(lost).reduce(keepTop, []),
};

export default [
  raceCase('async filter → map → maxBy(10), 200,000 flights', () => contenders, [
    timeOf('for await', 1.5),
    fasterThan('IxJS', 2),
    fasterThan('Readable', 2),
  ]),
];
