import { JoinTable } from '../keys/join-table';
import type { Callback } from '../protocol/callback';
import { WITH_MATCH } from '../protocol/layout';
import { NOTHING } from '../protocol/nothing';
import type { Sink, Stage } from '../protocol/stage';
import { afterTasks } from './handler-stage';
import { Join, type OtherSide } from './join';

/** A table that also remembers the order of its rows, those with a missing key too, and which keys have matched. */
class FullTable extends JoinTable {
  private readonly arrivals: unknown[] = [];
  private readonly arrivalPositions: number[] = [];
  private readonly matched = new Set<number>();

  override add(key: unknown, row: unknown): void {
    this.hashIds();
    this.addAt(this.place(key), row);
  }

  override find(key: unknown): number {
    const position = super.find(key);
    if (position >= 0) this.matched.add(position);
    return position;
  }

  unmatchedRows(): unknown[] {
    return this.arrivals.filter((_row, i) => !this.matched.has(this.arrivalPositions[i]));
  }

  protected override addAt(position: number, row: unknown): void {
    this.arrivals.push(row);
    this.arrivalPositions.push(position);
    super.addAt(position, row);
  }
}

/** A left join, and then the other source's rows that have matched nothing. */
export function fullJoin(key: Callback, other: OtherSide): Stage {
  const name = 'fullJoin';
  const left = new Join({ name, pairs: 'eachOrNone' }, key, other);
  const open: Stage['open'] = (next, run, at) => {
    const table = new FullTable(name, key.given);
    const { tasks } = left.start(run, at, table);
    const probe = left.probe(table, next, run, at);
    const passUnmatched = (): unknown => run.emit(table.unmatchedRows(), (row) => next([undefined, row]), at);
    // The other source is read once, by the first element or by the end of an empty input.
    const sink: Sink = afterTasks(tasks, (value) => (value === NOTHING ? passUnmatched() : probe(value)), run, at);
    run.atEnd(at, () => {
      table.checkKinds();
      return sink(NOTHING);
    });
    return sink;
  };
  return { name, sources: left.sources, layout: WITH_MATCH, open };
}
