import type { Cell } from '../protocol/callback';
import type { Reducer } from '../protocol/reducer';
import type { Items } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { Terminal } from './terminal';

/** A stage that reduces all of its input, then yields the `Items` that the reducer finishes with. */
export class Gathering extends Terminal {
  override readonly readsAll = true;
  readonly yields: Stage['yields'] = 'freely';

  constructor(reducer: Reducer, traits?: Pick<Stage, 'extent' | 'detail' | 'makesArray' | 'select'>) {
    super(reducer);
    Object.assign(this, traits);
  }

  protected override cellFor(next: Sink, run: Run, at: number): Cell {
    const cell = { state: undefined };
    run.atEnd(at, () => run.emit(this.children[0].finish(cell.state) as Items, next, at));
    return cell;
  }
}
