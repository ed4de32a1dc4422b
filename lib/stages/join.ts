import { JoinTable } from '../keys/join-table';
import type { Callback } from '../protocol/callback';
import { code } from '../protocol/code';
import { PAIRED, WITH_MATCH, type Layout } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { copyRange } from './copy-range';
import { afterTasks } from './handler-stage';
import { loader } from './sets';

const NO_MATCH = [undefined];

/** A row of the other source, with all the rows that have its key. */
interface Loaded {
  readonly row: unknown;
  readonly alike: unknown[];
}

/** What sets one join apart from the others. */
export interface JoinKind {
  readonly name: string;
  /** What an element with these matches is paired with. */
  partners(matches: unknown[]): unknown[];
  readonly oneForOne?: boolean;
  readonly layout?: Layout;
  /** The other source's rows that matched nothing follow at the end. */
  readonly addsUnmatched?: boolean;
}

const orNoMatch = (matches: unknown[]): unknown[] => (matches.length === 0 ? NO_MATCH : matches);

export const INNER_JOIN: JoinKind = { name: 'innerJoin', partners: (matches) => matches };
export const LEFT_JOIN: JoinKind = { name: 'leftJoin', partners: orNoMatch };
export const FULL_JOIN: JoinKind = { name: 'fullJoin', partners: orNoMatch, addsUnmatched: true };
export const GROUP_JOIN: JoinKind = {
  name: 'groupJoin',
  partners: (matches) => [copyRange(matches, 0, matches.length)],
  oneForOne: true,
  layout: { ...PAIRED, other: () => ({ to: [1, 'each'], partly: true }) },
};

/** One run's table, and the task that fills it. */
interface Probing {
  readonly table: JoinTable;
  load(): unknown;
}

/** A hash join. It reads the other source into a table when its first element arrives, and streams its input. */
export class Join implements Stage {
  readonly name: string;
  readonly oneForOne: boolean | undefined;
  readonly layout: Layout;
  readonly inline: Stage['inline'];

  constructor(
    readonly kind: JoinKind,
    readonly sources: [Source],
    readonly callback: Callback,
    private readonly otherKey: Callback,
  ) {
    this.name = kind.name;
    this.oneForOne = kind.oneForOne;
    this.layout = kind.layout ?? WITH_MATCH;
    this.inline = kind.addsUnmatched ? undefined : this.writeProbe;
  }

  open(next: Sink, run: Run, at: number): Sink {
    const loaded: Loaded[] | undefined = this.kind.addsUnmatched ? [] : undefined;
    const { table, load } = this.start(run, at, loaded);
    const matched = new Set<unknown[]>();
    const probe = run.ask(this.callback, (key, value) => {
      const found = table.matchesOf(key);
      if (loaded && found.length > 0) matched.add(found);
      const matches = this.kind.partners(found);
      if (matches.length === 1) return next([value, matches[0]]);
      return matches.length > 0 && run.emit(matches, (match) => next([value, match]), at);
    });
    const passUnmatched: Sink = (entry) =>
      !matched.has((entry as Loaded).alike) && next([undefined, (entry as Loaded).row]);
    // The other source is read once, by the first element or by the end of an empty input.
    const sink = afterTasks(
      [load],
      (value) => (value === NOTHING ? run.emit(loaded!, passUnmatched, at) : probe(value)),
      run,
      at,
    );
    run.atEnd(at, () => {
      table.checkKinds();
      return loaded && sink(NOTHING);
    });
    return sink;
  }

  private writeProbe({ self, run, at, value, name, variable, call, next, wanted, after }: Loop<Join>): string {
    const join = code<Probing>(variable('join', `${self.start}(${run}, ${at})`));
    const loaded = variable('loaded', 'false');
    const matches = name('matches');
    const position = name('position');
    const pair = name('pair');
    const body = next(pair);
    after(`if (${run.stoppedBefore} <= ${at}) ${join.table.checkKinds}();`);
    return `
      if (!${loaded}) ${join.load}();
      ${loaded} = true;
      const ${matches} = ${self.kind.partners}(${join.table.matchesOf}(${call()}));
      for (let ${position} = 0; ${position} < ${matches}.length && ${wanted()}; ${position}++) {
        const ${pair} = [${value}, ${matches}[${position}]];
        ${body}
      }`;
  }

  start(run: Run, at: number, loaded?: Loaded[]): Probing {
    const table = new JoinTable(this.name, this.callback.given);
    run.atClose(() => table.checkKinds());
    const add = run.ask(this.otherKey, (key, row) => {
      const alike = table.add(key, row);
      loaded?.push({ row, alike });
    });
    return { table, load: loader(this.name, this.sources[0], add, run, at) };
  }
}
