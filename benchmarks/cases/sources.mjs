import { range, seq } from 'rubyseq';
import { flights, seededRandom } from '../data.mjs';
import { raceCase, timeOf } from '../figures.mjs';

function overSet() {
  const set = new Set(flights);
  return {
    rubyseq: () =>
      seq(set)
        .filter((f) => f.delay > 0)
        .map((f) => f.distance)
        .sum(),
    'hand loop'() {
      let total = 0;
      for (const f of set) if (f.delay > 0) total += f.distance;
      return total;
    },
  };
}

function overMap() {
  const map = new Map(flights.entries());
  return {
    rubyseq: () =>
      seq(map)
        .filter((pair) => pair[1].delay > 0)
        .map((pair) => pair[1].distance)
        .sum(),
    'hand loop'() {
      let total = 0;
      for (const pair of map) if (pair[1].delay > 0) total += pair[1].distance;
      return total;
    },
  };
}

function overGenerator() {
  function* rows() {
    for (let i = 0; i < flights.length; i++) yield flights[i];
  }
  return {
    rubyseq: () =>
      seq(rows())
        .filter((f) => f.delay > 0)
        .map((f) => f.distance)
        .sum(),
    'hand loop'() {
      let total = 0;
      for (const f of rows()) if (f.delay > 0) total += f.distance;
      return total;
    },
  };
}

function overRange() {
  return {
    rubyseq: () =>
      range(1, 200_000)
        .filter((n) => n % 3 === 0)
        .map((n) => n * 2)
        .sum(),
    'hand loop'() {
      let total = 0;
      for (let n = 1; n <= 200_000; n++) if (n % 3 === 0) total += n * 2;
      return total;
    },
  };
}

function scanForMax(numbers) {
  let best = numbers[0];
  for (let i = 1; i < numbers.length; i++) if (numbers[i] > best) best = numbers[i];
  return best;
}

function overTypedArray() {
  const numbers = Float64Array.from({ length: 200_000 }, seededRandom());
  const top = [...numbers.toSorted().toReversed().slice(0, 10)];
  return { rubyseq: () => seq(numbers).max(10), 'max scan': () => (scanForMax(numbers) === top[0] ? top : []) };
}

export default [
  raceCase('filter → map → sum, a Set of 200,000', overSet, [timeOf('hand loop', 1.5)]),
  raceCase('filter → map → sum, a Map of 200,000', overMap, [timeOf('hand loop', 1.5)]),
  raceCase('filter → map → sum, a generator of 200,000', overGenerator, [timeOf('hand loop', 1.5)]),
  raceCase('filter → map → sum, a range of 200,000', overRange, [timeOf('hand loop', 3)]),
  raceCase('max(10), a Float64Array of 200,000', overTypedArray, [timeOf('max scan', 2)]),
];
