// Prints the bytes that a join holds for each row of its other side, for the kind of id that the first argument names.
import { seq } from 'rubyseq';
import { ID_KINDS } from '../id-kinds.mjs';

const [kind, method] = process.argv.slice(2);
const { idOf, keeps = () => true } = ID_KINDS[kind];
const rows = Array.from({ length: 400_000 }, (_unused, i) => ({ id: idOf(i), i }));
const other = seq(rows).filter(keeps);

function liveBytes() {
  // A typed array's memory is freed by the second collection.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function held() {
  const before = liveBytes();
  return seq([rows[0]])[method](other, 'id').map(liveBytes).first() - before;
}

// The first run also compiles the code.
held();
console.log(held() / other.count());
