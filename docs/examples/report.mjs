// Joins 20,000 US flights to their airports, and summarises each state in one pass.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { seq } from 'rubyseq';
import { dataset } from './datasets.mjs';

const flights = JSON.parse(readFileSync(dataset('flights-20k.json'), 'utf8'));
const airports = parse(readFileSync(dataset('airports.csv')), { columns: true });

const busiest = seq(flights)
  .innerJoin(airports, 'origin', 'iata')
  .splat()
  .map((flight, airport) => ({ ...flight, state: airport.state }))
  .per('state')
  .aggregate((g) => ({
    flights: g.count(),
    late: g.filter((flight) => flight.delay > 15).count(),
    destinations: g.uniq('destination').count(),
    median: g.median('delay'),
    p95: g.percentile(95, 'delay'),
    worst: g.maxBy(3, 'delay'),
  }))
  .splat()
  .maxBy(5, (_state, summary) => summary.flights);

console.log('Delays in minutes, from the five busiest states');
console.table(
  seq(busiest)
    .splat()
    .toObject((state, { p95, worst, ...summary }) => [
      state,
      { ...summary, p95: Math.round(p95), worst: worst.map((flight) => `${flight.origin} ${flight.delay}`).join(', ') },
    ]),
);
