import { wrongSize } from '../errors/size-error';
import { valueCallback } from '../protocol/callback';
import { code } from '../protocol/code';
import { SIDE_BY_SIDE } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Extent, Puller, Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { extentsOf, mergeSizes } from './combine';

/** Whose length a zip has: its input's, the shortest's, the longest's, or the one that all must have. */
export type Length = 'input' | 'shortest' | 'longest' | 'exact';

/** One run of a zip: the other sources, and how far they have come. */
class Zipper {
  readonly pullers: Puller[];
  inputEnded = false;
  /** Whether some other source had a part for the latest row. */
  filled = true;
  private rows = 0;

  constructor(
    private readonly zip: Zip,
    private readonly run: Run,
    private readonly at: number,
  ) {
    this.pullers = zip.sources.map((source) => run.open(source.open()));
  }

  startRow(value: unknown): unknown[] {
    const row = new Array<unknown>(this.pullers.length + 1);
    row[0] = value;
    this.rows++;
    this.filled = false;
    return row;
  }

  /** Puts a source's part in a row, and says whether the row goes on. */
  place(part: unknown, row: unknown[], source: number): boolean {
    const { rows } = this;
    const { name, length } = this.zip;
    const ended = part === NOTHING;
    if (length === 'exact' && ended !== this.inputEnded) {
      const [actual, expected] = ended ? [rows - 1, `${rows} or more`] : [`${rows} or more`, rows - 1];
      throw wrongSize(actual, expected, `${name}: argument ${source}`);
    }
    if (ended && length === 'shortest') this.run.stop(this.at);
    row[source] = ended ? undefined : part;
    this.filled ||= !ended;
    return !ended || length !== 'shortest';
  }

  /** A whole row at once, from sources that need no waiting. */
  rowFor(value: unknown): unknown[] | undefined {
    const { pullers } = this;
    const row = this.startRow(value);
    for (let i = 0; i < pullers.length; i++) if (!this.place(pullers[i].pull(), row, i + 1)) return undefined;
    return this.filled || !this.inputEnded ? row : undefined;
  }
}

export class Zip implements Stage {
  readonly passesOn: 'atOnce' | 'alsoAtEnd';
  /** Whether it makes pairs, and none after its input has ended. */
  readonly variant: boolean;
  readonly stops: boolean;
  readonly layout = SIDE_BY_SIDE;

  constructor(
    readonly name: string,
    readonly sources: readonly Source[],
    readonly length: Length,
  ) {
    this.passesOn = length === 'exact' || length === 'longest' ? 'alsoAtEnd' : 'atOnce';
    this.stops = length === 'shortest';
    this.variant = sources.length === 1 && this.passesOn === 'atOnce';
  }

  extent(input: Extent): Extent {
    const { length } = this;
    if (length === 'input') return input;
    const extents = extentsOf(input, this.sources);
    if (length === 'longest') {
      return { size: mergeSizes(extents, Math.max), endless: extents.some(({ endless }) => endless) };
    }
    const size = mergeSizes(extents, length === 'shortest' ? Math.min : (a, b) => (a === b ? a : NaN));
    return { size: size === size ? size : undefined, endless: extents.every(({ endless }) => endless) };
  }

  open(next: Sink, run: Run, at: number): Sink {
    const zipper = this.start(run, at);
    const { pullers } = zipper;
    const others = pullers.map((_puller, i) => i + 1);
    let row: unknown[] | undefined;
    const pull = valueCallback((source) => pullers[(source as number) - 1].pull());
    const fill = run.ask(pull, (part, source) => {
      if (!zipper.place(part, row!, source as number)) row = undefined;
      return row && source === others.length && (zipper.filled || !zipper.inputEnded) && next(row);
    });
    const fillIfWanted: Sink = (source) => row && fill(source);
    const startRow: Sink = (value) => {
      row = zipper.startRow(value);
      if (others.length === 0) return zipper.inputEnded || next(row);
      return others.length === 1 ? fill(1) : run.emit(others, fillIfWanted, at);
    };
    if (this.passesOn === 'alsoAtEnd') {
      run.atEnd(at, () => {
        zipper.inputEnded = true;
        zipper.filled = true;
        return run.emit({ next: () => ({ done: !zipper.filled, value: undefined }) }, startRow, at);
      });
    }
    return startRow;
  }

  start(run: Run, at: number): Zipper {
    return new Zipper(this, run, at);
  }

  inline(loop: Loop<Zip>): string {
    if (this.variant) return this.writePairs(loop);
    const { self, run, at, value, name, variable, stop, next, wanted, after } = loop;
    const zipper = code<Zipper>(variable('zipper', `${self.start}(${run}, ${at})`));
    const row = name('row');
    const body = next(row);
    if (this.passesOn === 'alsoAtEnd') {
      after(`
        ${zipper.inputEnded} = ${run.stoppedBefore} <= ${at};
        while (${zipper.inputEnded} && ${wanted()}) {
          const ${row} = ${zipper.rowFor}(undefined);
          if (${row} === undefined) break;
          ${body}
        }`);
    }
    return `
      const ${row} = ${zipper.rowFor}(${value});
      if (${row} !== undefined) {
        ${body}
      } else ${stop()}`;
  }

  /** The pair is an array literal, so the JIT can skip allocating it when a later stage destructures it. */
  private writePairs({ self, run, value, name, variable, use, stop, next }: Loop<Zip>): string {
    const other = code<Puller>(variable('other', `${run.open}(${self.sources[0].open}())`));
    const items = variable('otherItems', other.items);
    const taken = variable('taken', '0');
    const nothing = use('NOTHING', NOTHING);
    const part = name('part');
    const row = name('row');
    const ended = `${part} === ${nothing}`;
    return `
      let ${part} = ${nothing};
      if (!Array.isArray(${items})) ${part} = ${other.pull}();
      else if (${taken} < ${items}.length) ${part} = ${items}[${taken}++];
      ${this.length === 'shortest' ? `if (${ended}) ${stop()}\nelse ` : ''}{
        const ${row} = [${value}, ${ended} ? undefined : ${part}];
        ${next(row)}
      }`;
  }
}
