import { asyncSeq } from '/async.mjs';
import { configure, range, Seq, seq } from '/index.mjs';
import _ from '/lodash.mjs';

let violations = 0;
document.addEventListener('securitypolicyviolation', () => violations++);
if (location.search.includes('interpret')) configure({ compile: false });

const rows = range(1, 100_000)
  .map((n) => ({ n }))
  .toArray();
const stream = new ReadableStream({
  start(controller) {
    for (const n of [1, 2, 3]) controller.enqueue(n);
    controller.close();
  },
});

const results = {
  sum: seq(rows)
    .filter(({ n }) => n % 2 === 0)
    .map(({ n }) => 2 * n)
    .sum(),
  top: seq(rows)
    .maxBy(2, 'n')
    .map(({ n }) => n),
  pulled: [...seq(rows).map(({ n }) => n)].length,
  streamed: await asyncSeq(stream)
    .per((n) => n % 2)
    .sum()
    .toArray(),
  aborted: await asyncSeq(new ReadableStream(), { signal: AbortSignal.timeout(100) })
    .count()
    .catch(({ name }) => name),
  lodash: _(rows).filter('n').orderBy('n', 'desc').take(2).value(),
  shared: _(rows).toSeq() instanceof Seq,
};

document.body.appendChild(document.createElement('output')).textContent = JSON.stringify({ results, violations });
