import { code } from '../protocol/code';
import { COMBINED, SIDE_BY_SIDE } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { sized, type Extent, type Source } from '../protocol/source';
import type { Sink, Stage } from '../protocol/stage';
import type { Traits } from '../protocol/traits';
import { writeEach } from './inner-loop';

/** How many elements `cycle` remembers of an input that it could read again. */
const CYCLE_MEMORY = 2 ** 16;

/** The extents of a stage's input and its other sources. */
export function extentsOf(input: Extent, sources: readonly Source[]): Extent[] {
  return [input, ...sources.map((source) => source.extent())];
}

/** The sizes, folded by `merge`, if all are known. */
export function mergeSizes(extents: Extent[], merge: (a: number, b: number) => number): number | undefined {
  const sizes = extents.map(({ size }) => size);
  return sizes.includes(undefined) ? undefined : (sizes as number[]).reduce((a, b) => merge(a, b));
}

/** The traits of a stage that passes on every element of its input and of other sources. */
export function addingAll(name: string, sources: readonly Source[]): Traits {
  return {
    name,
    sources,
    layout: COMBINED,
    groups: false,
    extent(input) {
      const extents = extentsOf(input, sources);
      if (extents.some(({ size }) => size === Infinity)) return sized(Infinity);
      return { size: mergeSizes(extents, (a, b) => a + b), endless: extents.some(({ endless }) => endless) };
    },
  };
}

export function chain(name: string, sources: readonly Source[]): Stage {
  const open: Stage['open'] = (next, run, at) => {
    run.atEnd(at, () => run.emit(sources, (source) => run.emit((source as Source).open(), next, at), at));
    return next;
  };
  return Object.assign(addingAll(name, sources), { open, inline: writeChain, passesOn: 'alsoAtEnd' as const });
}

function writeChain(loop: Loop<Stage>): string {
  const { self, run, at, value, name, next, wanted, after } = loop;
  const [source, items] = [name('source'), name('items')];
  const body = next(value);
  after(`
    if (${run.stoppedBefore} <= ${at}) for (const ${source} of ${self.sources}) {
      if (!(${wanted()})) break;
      const ${items} = ${code<Source>(source).open}();
      ${writeEach(loop, items, (element) => `{\nconst ${value} = ${element};\n${body}\n}`)}
    }`);
  return body;
}

/**
 * Repeats its input from memory, as Ruby does. To bound the memory, it stores nothing of an input that is known to be
 * endless. A long input is read again from `replay` instead, if `replayable` allows that.
 */
export function cycle(times: number, replay: Source, replayable: () => boolean): Stage {
  return {
    name: 'cycle',
    stops: true,
    sources: [],
    groups: false,
    detail: times,
    extent(input) {
      if (times === 0 || input.size === 0) return sized(0);
      return input.size === undefined ? input : sized(input.size * times);
    },
    open(next, run, at) {
      if (times === 0) run.stop(at);
      let memory: unknown[] | undefined = times < 2 || replay.extent().endless ? undefined : [];
      run.atEnd(at, () => {
        if (memory?.length === 0) return;
        if (times === Infinity) run.endlessAfter(at);
        let passes = 1;
        let moved = true;
        const pass: Sink = (value) => {
          moved = true;
          return next(value);
        };
        const repeats = {
          next() {
            // A replay that comes up empty must end the cycle, or it would spin.
            const done = passes >= times || !moved;
            passes++;
            moved = false;
            return { done, value: undefined };
          },
        };
        return run.emit(repeats, () => run.emit(memory ?? replay.open(), pass, at), at);
      });
      return (value) => {
        if (memory?.push(value) === CYCLE_MEMORY + 1 && replayable()) memory = undefined;
        return next(value);
      };
    },
  };
}

/** Each other source is read once, as far as it is needed, and repeated from memory. */
export function product(sources: readonly Source[]): Stage {
  return {
    name: 'product',
    layout: SIDE_BY_SIDE,
    stops: true,
    sources,
    extent(input) {
      const extents = extentsOf(input, sources);
      if (extents.some(({ size }) => size === 0)) return sized(0);
      const size = mergeSizes(extents, (a, b) => a * b);
      return { size, endless: size !== undefined && extents.some(({ endless }) => endless) };
    },
    open(next, run, at) {
      if (sources.some((source) => source.extent().size === 0)) run.stop(at);
      const sink = sources.reduceRight((after: Sink, source): Sink => {
        const keeps = !source.extent().endless;
        let memory: unknown[] | undefined;
        return (row) => {
          const extend: Sink = (value) => after([...(row as unknown[]), value]);
          if (memory) return memory.length > 0 ? run.emit(memory, extend, at) : run.stop(at);
          memory = [];
          const remember: Sink = (value) => {
            if (keeps) memory!.push(value);
            return extend(value);
          };
          return run.emit(source.open(), remember, at);
        };
      }, next);
      return (value) => sink([value]);
    },
  };
}
