import { JoinTable } from '../keys/join-table';
import type { Callback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import type { Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { afterTasks } from './ruled';
import { loader } from './sets';

const NO_MATCH = [undefined];

/** `slice` is several times as slow on arrays this short. */
function copyOf(matches: unknown[]): unknown[] {
  const copy = new Array<unknown>(matches.length);
  for (let i = 0; i < copy.length; i++) copy[i] = matches[i];
  return copy;
}

/** A hash join. It reads the other source into a table when its first element arrives, and streams its input. */
export class Join implements Stage {
  readonly extent: Stage['extent'];

  constructor(
    readonly name: 'innerJoin' | 'leftJoin' | 'groupJoin',
    readonly sources: [Source],
    readonly callback: Callback,
    private readonly otherKey: Callback,
  ) {
    this.extent = name === 'groupJoin' ? sameExtent : undefined;
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { table, load } = this.start(run, at);
    run.atEnd(at, () => table.judge());
    const probe = run.ask(this.callback, (key, value) => {
      const matches = this.partners(table.matchesOf(key));
      if (matches.length === 1) return next([value, matches[0]]);
      return matches.length > 0 && run.emit(matches, (match) => next([value, match]), at);
    });
    return afterTasks([load], probe, run, at);
  }

  inline({ self, run, at, value, name, variable, call, next, wanted, after }: Loop): string {
    const join = variable('join', `${self}.start(${run}, ${at})`);
    const loaded = variable('loaded', 'false');
    const matches = name('matches');
    const position = name('position');
    const pair = name('pair');
    const body = next(pair);
    after(`if (${run}.cut <= ${at}) ${join}.table.judge();`);
    return `
      if (!${loaded}) ${join}.load();
      ${loaded} = true;
      const ${matches} = ${self}.partners(${join}.table.matchesOf(${call()}));
      for (let ${position} = 0; ${position} < ${matches}.length && ${wanted()}; ${position}++) {
        const ${pair} = [${value}, ${matches}[${position}]];
        ${body}
      }`;
  }

  start(run: Run, at: number): { table: JoinTable; load: () => unknown } {
    const table = new JoinTable(this.name, this.callback.given);
    run.atClose(() => table.judge());
    const add = run.ask(this.otherKey, (key, row) => void table.add(key, row));
    return { table, load: loader(this.name, this.sources[0], add, run, at) };
  }

  /** What an element with these matches is paired with. */
  partners(matches: unknown[]): unknown[] {
    if (this.name === 'groupJoin') return [copyOf(matches)];
    return matches.length === 0 && this.name === 'leftJoin' ? NO_MATCH : matches;
  }
}
