import type { JoinKeys } from '../keys/join-keys';
import { JoinTable } from '../keys/join-table';
import { writeParts } from '../keys/key-parts';
import type { Callback } from '../protocol/callback';
import { code, type Code } from '../protocol/code';
import type { Task } from '../protocol/handler';
import { PAIRED, WITH_MATCH, type Layout } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import type { Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { copyRange } from './copy-range';
import { afterTasks } from './handler-stage';
import { loader } from './loading';

/** What sets one join apart from the others. */
export interface JoinKind {
  readonly name: string;
  /** An element is paired with each match, or with `undefined` too if it has none, or with the array of its matches. */
  readonly pairs: 'each' | 'eachOrNone' | 'all';
}

export const INNER_JOIN: JoinKind = { name: 'innerJoin', pairs: 'each' };
export const LEFT_JOIN: JoinKind = { name: 'leftJoin', pairs: 'eachOrNone' };
export const GROUP_JOIN: JoinKind = { name: 'groupJoin', pairs: 'all' };

const WITH_MATCHES: Layout = { ...PAIRED, other: () => ({ to: [1, 'each'], partly: true }) };

/** The other side of a join: its source, and the key of its elements. */
export interface OtherSide {
  readonly source: Source;
  readonly key: Callback;
}

/** One run's table, and the tasks that fill it. */
export interface Probing {
  readonly table: JoinTable;
  readonly tasks: Task[];
}

/** A hash join. It reads the other source into a table when its first element arrives, and streams its input. */
export class Join implements Stage {
  readonly name: string;
  readonly sources: Source[];
  readonly oneForOne: boolean;
  readonly layout: Layout;

  constructor(
    private readonly kind: JoinKind,
    readonly callback: Callback,
    private readonly other: OtherSide,
  ) {
    this.name = kind.name;
    this.sources = [other.source];
    this.oneForOne = kind.pairs === 'all';
    this.layout = this.oneForOne ? WITH_MATCHES : WITH_MATCH;
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { table, tasks } = this.start(run, at);
    run.atEnd(at, () => table.checkKinds());
    return afterTasks(tasks, this.probe(table, next, run, at), run, at);
  }

  start(run: Run, at: number, table = new JoinTable(this.name, this.callback.given)): Probing {
    const { source, key } = this.other;
    run.atClose(() => table.checkKinds());
    return { table, tasks: [loader(this.name, source, key, table, run, at), () => table.complete()] };
  }

  /** The sink that pairs an element with its matches in a complete table. */
  probe(table: JoinTable, next: Sink, run: Run, at: number): Sink {
    const { pairs } = this.kind;
    return run.ask(this.callback, (key, value) => {
      const position = table.find(key);
      if (position < 0) return pairs !== 'each' && next([value, pairs === 'all' ? [] : undefined]);
      const start = table.startOf(position);
      const end = table.startOf(position + 1);
      if (pairs !== 'all' && end === start + 1) return next([value, table.rows[start]]);
      const matches = copyRange(table.rows, start, end);
      return pairs === 'all' ? next([value, matches]) : run.emit(matches, (match) => next([value, match]), at);
    });
  }

  inline(loop: Loop<Join>): string {
    const { self, run, at, value, name, variable, use, next, wanted, after } = loop;
    const join = code<Probing>(variable('join', `${self.start}(${run}, ${at})`));
    const table = code<JoinTable>(variable('table', join.table));
    const [rows, starts] = [variable('rows', 'undefined'), variable('starts', 'undefined')];
    const [position, start, end, pair] = ['position', 'start', 'end', 'pair'].map(name);
    const body = next(pair);
    after(`if (${run.stoppedBefore} <= ${at}) ${table.checkKinds}();`);
    // With no match, the one turn that a left join takes is from -1 to 0.
    const lookUp = `
      if (${rows} === undefined) {
        for (const task of ${join.tasks}) task();
        ${rows} = ${table.rows};
        ${starts} = ${table.starts};
      }
      const ${position} = ${writeFind(loop, this.callback, table)};
      let ${start} = ${position};
      let ${end} = ${position} + 1;
      if (${starts} !== undefined && ${position} >= 0) {
        ${start} = ${starts}[${position}];
        ${end} = ${starts}[${position} + 1];
      }`;
    const { pairs } = this.kind;
    if (pairs === 'all') {
      return `${lookUp}
        const ${pair} = [${value}, ${position} < 0 ? [] : ${use('copyRange', copyRange)}(${rows}, ${start}, ${end})];
        ${body}`;
    }
    return `${lookUp}
      ${pairs === 'each' ? `if (${position} >= 0) ` : ''}for (; ${start} < ${end} && ${wanted()}; ${start}++) {
        const ${pair} = [${value}, ${start} < 0 ? undefined : ${rows}[${start}]];
        ${body}
      }`;
  }
}

/** The code that finds the position of the current element's key among a join's keys. */
export function writeFind(loop: Loop<{ callback?: Callback }>, key: Callback, keys: Code<JoinKeys>): string {
  return key.parts ? `${keys.findParts}(${writeParts(loop)})` : `${keys.find}(${loop.call()})`;
}
