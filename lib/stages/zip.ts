import { wrongSize } from '../errors/size-error';
import { valueCallback } from '../protocol/callback';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Extent, Source } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { extentsOf, mergeSizes } from './combine';

/** Whose length a zip has: its input's, the shortest's, the longest's, or the one that all must have. */
export type Length = 'input' | 'shortest' | 'longest' | 'exact';

export class Zip implements Stage {
  readonly yields = 'once';
  readonly inline: Stage['inline'];

  constructor(
    readonly name: string,
    readonly sources: readonly Source[],
    readonly variant: Length,
  ) {
    const hasTemplate = sources.length === 1 && (variant === 'input' || variant === 'shortest');
    this.inline = hasTemplate ? this.writePairs : undefined;
  }

  extent(input: Extent): Extent {
    const length = this.variant;
    if (length === 'input') return input;
    const extents = extentsOf(input, this.sources);
    if (length === 'longest') {
      return { size: mergeSizes(extents, Math.max), endless: extents.some(({ endless }) => endless) };
    }
    const size = mergeSizes(extents, length === 'shortest' ? Math.min : (a, b) => (a === b ? a : NaN));
    return { size: size === size ? size : undefined, endless: extents.every(({ endless }) => endless) };
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { name, variant: length } = this;
    const pullers = this.sources.map((source) => run.open(source.open()));
    let rows = 0;
    let inputEnded = false;
    /** Whether some other source had a part for the latest row. */
    let filled = true;
    /** A source has ended, and so the latest row is not passed on. */
    let abandoned = false;

    /** Puts a source's part in a row, and says whether the row goes on. */
    function place(part: unknown, row: unknown[], source: number): boolean {
      const ended = part === NOTHING;
      if (length === 'exact' && ended !== inputEnded) {
        const [actual, expected] = ended ? [rows - 1, `${rows} or more`] : [`${rows} or more`, rows - 1];
        throw wrongSize(actual, expected, `${name}: argument ${source}`);
      }
      if (ended && length === 'shortest') run.stop(at);
      row[source] = ended ? undefined : part;
      filled ||= !ended;
      return !ended || length !== 'shortest';
    }

    let row: unknown[];
    const pull = valueCallback((source) => pullers[(source as number) - 1].pull());
    const fill = run.ask(pull, (part, source) => {
      abandoned = !place(part, row, source as number);
      return !abandoned && source === pullers.length && (filled || !inputEnded) && next(row);
    });
    const fillUnlessAbandoned: Sink = (source) => abandoned || fill(source);
    const others = pullers.map((_puller, i) => i + 1);
    const startRow: Sink = (value) => {
      row = new Array<unknown>(pullers.length + 1);
      row[0] = value;
      rows++;
      filled = false;
      if (others.length === 0) return inputEnded || next(row);
      return others.length === 1 ? fill(1) : run.emit(others, fillUnlessAbandoned, at);
    };
    if (length === 'exact' || length === 'longest') {
      run.atEnd(at, () => {
        inputEnded = true;
        filled = true;
        return run.emit({ next: () => ({ done: !filled, value: undefined }) }, startRow, at);
      });
    }
    return startRow;
  }

  private writePairs({ self, run, value, name, variable, use, stop, next }: Loop): string {
    const other = variable('other', `${run}.open(${self}.sources[0].open())`);
    const items = variable('otherItems', `${other}.items`);
    const taken = variable('taken', '0');
    const nothing = use('NOTHING', NOTHING);
    const part = name('part');
    const row = name('row');
    const ended = `${part} === ${nothing}`;
    return `
      let ${part} = ${nothing};
      if (!Array.isArray(${items})) ${part} = ${other}.pull();
      else if (${taken} < ${items}.length) ${part} = ${items}[${taken}++];
      ${this.variant === 'shortest' ? `if (${ended}) ${stop()}\nelse ` : ''}{
        const ${row} = [${value}, ${ended} ? undefined : ${part}];
        ${next(row)}
      }`;
  }
}
