import { checkDepth } from '../errors/limits';
import type { Loop } from '../protocol/loop';
import type { Items } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { writeEach } from './inner-loop';

/** Opens nested iterables, down to `levels`. */
export class Flatten implements Stage {
  readonly name = 'flatten';
  readonly yields = 'freely';
  readonly flattens: number;
  readonly variant: boolean;

  constructor(readonly levels: number) {
    this.flattens = levels;
    this.variant = levels === 1;
  }

  open(next: Sink, run: Run, at: number): Sink {
    const sinks: Sink[] = [];
    const path: unknown[] = [];
    const sinkAt = (depth: number): Sink => {
      if (depth === this.levels) return next;
      sinks[depth] ??= (value) => {
        const items = typeof value === 'object' && this.itemsOf(value, depth, path, run);
        if (items && depth > 0) run.willOpen?.(value, this.levels - depth, at);
        return items ? run.emit(items, sinkAt(depth + 1), at) : next(value);
      };
      return sinks[depth];
    };
    return sinkAt(0);
  }

  /** The elements of an object that lies within the first `depth` of `path`, if it is to be opened. */
  itemsOf(value: object | null, depth: number, path: unknown[], run: Run): Items | undefined {
    if (depth >= this.levels || value === null) return undefined;
    if (Array.isArray(value) || Symbol.iterator in value || Symbol.asyncIterator in value) {
      // A cycle is refused when it first closes, before its elements are yielded over and over.
      const cyclic = this.levels === Infinity && depth > 0 && path.lastIndexOf(value, depth - 1) >= 0;
      checkDepth(this.name, cyclic ? Infinity : depth);
    }
    path[depth] = value;
    return run.inner(value);
  }

  /** One level is a loop. More are a function that calls itself, and holds the later stages just once. */
  inline(loop: Loop<Flatten>): string {
    const { self, run, value, name, variable, next } = loop;
    const path = variable('path', '[]');
    const inner = name('inner');
    const itemsOf = (of: string, depth: string): string =>
      `typeof ${of} === 'object' ? ${self.itemsOf}(${of}, ${depth}, ${path}, ${run}) : undefined`;
    if (this.levels === 1) {
      return `
        const ${inner} = (${itemsOf(value, '0')}) ?? [${value}];
        ${writeEach(loop, inner, next)}`;
    }
    const [visit, nested, depth] = [name('visit'), name('nested'), name('depth')];
    const later = next(nested);
    return `
      const ${visit} = (${nested}, ${depth}) => {
        const ${inner} = ${itemsOf(nested, depth)};
        if (${inner} === undefined) {
          ${later}
          return;
        }
        ${writeEach(loop, inner, (element) => `${visit}(${element}, ${depth} + 1);`)}
      };
      ${visit}(${value}, 0);`;
  }
}
