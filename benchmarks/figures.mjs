import { race } from './timing.mjs';

/** A measured figure, and whether it meets its goal, if it has one. */
export function figure(what, value, unit, { atMost, atLeast } = {}) {
  const goal = atMost === undefined ? atLeast && `≥ ${atLeast}` : `≤ ${atMost}`;
  return { what, value, unit, goal, met: value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity) };
}

/** Our time as a multiple of a peer's: lower is better. */
export function timeOf(peer, atMost) {
  return (times) => figure(`time ÷ ${peer}`, times.rubyseq / times[peer], '×', { atMost });
}

/** How many times as fast we are as the fastest of some peers: higher is better. */
export function fasterThan(peers, atLeast) {
  return (times) => {
    const [fastest] = [peers].flat().sort((a, b) => times[a] - times[b]);
    const what = `speed ÷ ${fastest}${Array.isArray(peers) ? ' (fastest peer)' : ''}`;
    return figure(what, times[fastest] / times.rubyseq, '×', { atLeast });
  };
}

/** A case that races the contenders that `setUp` makes, and reports the ratios that `goals` ask for. */
export function raceCase(name, setUp, goals, normalise) {
  return {
    name,
    async measure() {
      const times = await race(name, setUp(), normalise);
      return { times, figures: goals.map((goal) => goal(times)) };
    },
  };
}

export function geometricMean(ratios) {
  return Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length);
}

/** A result that sums up the cases with these names, if all of them have been measured. */
export function meanOf(name, names, results, [mean, worst]) {
  const measured = names.map((each) => results.find((result) => result.name === each));
  if (measured.includes(undefined)) return [];
  const ratios = measured.map(({ figures }) => figures[0].value);
  const figures = [
    figure('geometric mean of time ÷ lodash', geometricMean(ratios), '×', { atMost: mean }),
    figure('worst time ÷ lodash', Math.max(...ratios), '×', { atMost: worst }),
  ];
  return [{ name, figures }];
}
