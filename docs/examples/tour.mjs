// A nearest-neighbour tour of Hawaii's airports. `minWithValue` gives the nearest one and its distance together.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { seq } from 'rubyseq';
import { dataset } from './datasets.mjs';

const radians = (degrees) => (degrees * Math.PI) / 180;

function kilometres(a, b) {
  const haversine =
    Math.sin((b.latitude - a.latitude) / 2) ** 2 +
    Math.cos(a.latitude) * Math.cos(b.latitude) * Math.sin((b.longitude - a.longitude) / 2) ** 2;
  return 2 * 6371 * Math.asin(Math.sqrt(haversine));
}

const unvisited = seq(parse(readFileSync(dataset('airports.csv')), { columns: true }))
  .filter((row) => row.state === 'HI')
  .toSet((row) => ({
    code: row.iata,
    latitude: radians(Number(row.latitude)),
    longitude: radians(Number(row.longitude)),
  }));

const tour = [seq(unvisited).single((airport) => airport.code === 'HNL')];
let total = 0;
unvisited.delete(tour[0]);
while (unvisited.size > 0) {
  const [nearest, distance] = seq(unvisited).minWithValue((airport) => kilometres(tour.at(-1), airport));
  unvisited.delete(nearest);
  tour.push(nearest);
  total += distance;
}

console.log(`A nearest-neighbour tour of Hawaii's ${tour.length} airports`);
console.log('  seq(unvisited).minWithValue((airport) => kilometres(tour.at(-1), airport))');
console.log(`  => ${tour.map((airport) => airport.code).join(' ')}, ${Math.round(total)} km`);
