// Prints the time of maxBy(10) ÷ that of a bare scan. The JIT's choices differ between processes, so several run this.
import { againstScan } from '../cases/ranking.mjs';
import { scored, seededRandom } from '../data.mjs';
import { race } from '../timing.mjs';
import { warmUp } from '../warm-up.mjs';

await warmUp();
const times = await race(
  'maxBy(10)',
  againstScan(scored(200_000, seededRandom()), (row) => row.score),
);
console.log(times.rubyseq / times['max scan']);
