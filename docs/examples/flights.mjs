// Questions about 200,000 US flights, each answer beside the chain that made it.
import { readFileSync } from 'node:fs';
import { seq } from 'rubyseq';
import { dataset } from './datasets.mjs';

const flights = JSON.parse(readFileSync(dataset('flights-200k.json'), 'utf8'));

function show(question, chain, format = String) {
  const code = String(chain)
    .replace(/^\(\) =>\s*/, '')
    .replace(/\n\s+/g, '');
  console.log(`${question}\n  ${code}\n  => ${format(chain())}\n`);
}

console.log(`${flights.length.toLocaleString('en-US')} flights\n`);

show(
  'The three worst delays, in minutes',
  () => seq(flights).maxBy(3, 'delay'),
  (worst) => worst.map((flight) => flight.delay).join(', '),
);

show(
  'Miles flown late',
  () =>
    seq(flights)
      .filter((f) => f.delay > 0)
      .map((f) => f.distance)
      .sum(),
  (miles) => miles.toLocaleString('en-US'),
);

show(
  'The two busiest hours',
  () =>
    seq(flights)
      .tallyBy((f) => Math.floor(f.time))
      .splat()
      .maxBy(2, (hour, count) => count),
  (hours) => hours.map(([hour, count]) => `${hour}:00 (${count.toLocaleString('en-US')} flights)`).join(', '),
);

show('A sort that is cut short never sorts', () => seq(flights).sortBy('distance').take(5).explain());
