import { wrongSize } from '../errors/size-error';
import { valueCallback } from '../protocol/callback';
import { NOTHING, type Source } from '../protocol/source';
import { sameExtent, type Puller, type Sink, type Stage } from '../protocol/stage';
import { extentsOf, mergeSizes } from './combine';

/** What happens when another source ends before the input: pad with `undefined`, stop, or throw. */
export type Shortfall = 'pad' | 'stop' | 'throw';

export function zip(name: string, sources: readonly Source[], shortfall: Shortfall): Stage {
  return {
    name,
    sources,
    extent:
      shortfall === 'pad'
        ? sameExtent
        : (input) => {
            const extents = extentsOf(input, sources);
            const size = mergeSizes(extents, shortfall === 'stop' ? Math.min : (a, b) => (a === b ? a : NaN));
            return { size: size === size ? size : undefined, endless: extents.every(({ endless }) => endless) };
          },
    open(next, run, at) {
      const pullers = sources.map((source) => run.puller(source));
      let rows = 0;
      /** A sink that pulls from each source in turn, for as long as `take` says to go on. */
      const pullEach = (take: (part: unknown, row: unknown[], i: number) => unknown, last: Sink): Sink =>
        pullers.reduceRight(
          (after: Sink, puller: Puller, i) =>
            run.ask(
              valueCallback(() => puller.pull()),
              (part, row) => take(part, row as unknown[], i + 1) && after(row),
            ),
          last,
        );

      if (shortfall === 'throw') {
        const expectEnd = (part: unknown, _row: unknown, i: number): boolean => {
          if (part !== NOTHING) throw wrongSize(`${rows + 1} or more`, rows, `${name}: argument ${i}`);
          return true;
        };
        run.atEnd(at, pullEach(expectEnd, () => {}) as () => unknown);
      } else if (pullers.length === 1) {
        run.loop?.inline(
          at,
          (loop, rest) => {
            const pull = `const w=${loop.arg(pullers[0])}.pull(),ended=w===NOTHING;`;
            if (shortfall === 'pad') return `{${pull}v=[v,ended?undefined:w];${rest()}}`;
            return `{${pull}if(ended)run.stop(${at});else{v=[v,w];${rest()}}}`;
          },
          true,
        );
      }

      const fill = pullEach((part, row, i) => {
        if (part === NOTHING && shortfall === 'stop') return run.stop(at);
        if (part === NOTHING && shortfall === 'throw') {
          throw wrongSize(rows - 1, `${rows} or more`, `${name}: argument ${i}`);
        }
        row[i] = part === NOTHING ? undefined : part;
        return true;
      }, next);
      return (value) => {
        const row = new Array<unknown>(pullers.length + 1);
        row[0] = value;
        rows++;
        return fill(row);
      };
    },
  };
}
