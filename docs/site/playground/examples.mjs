export const EXAMPLES = {
  'The worst delays': `seq(flights).maxBy(5, 'delay')`,
  'A lazy chain stops early': `seq(flights)
  .filter((f) => f.delay > 120)
  .take(2)`,
  'A report for each airport': `seq(flights)
  .per('origin')
  .aggregate((g) => ({
    flights: g.count(),
    late: g.filter((f) => f.delay > 15).count(),
    typical: g.median('delay'),
  }))
  .rows('origin')
  .sortBy(desc('flights'))
  .take(10)`,
  'The busiest routes': `seq(flights)
  .tallyBy(['origin', 'destination'])
  .splat()
  .maxBy(5, (route, count) => count)`,
  'A stream': `asyncSeq(flights)
  .per((f) => f.date.slice(0, 7))
  .mean('delay')
  .rows('month', 'delay')`,
  'A mistyped name': `seq(flights).maxBy('dealy')`,
  'An endless chain': `Seq.produce(1, (n) => n + 1).filter((n) => n < 0)`,
};
