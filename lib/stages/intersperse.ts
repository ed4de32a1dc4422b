import type { Loop } from '../protocol/loop';
import type { Extent } from '../protocol/source';
import type { Run, Sink, Stage } from '../protocol/stage';
import { resized } from '../protocol/traits';

/** Passes on a separator before each element but the first. */
export class Intersperse implements Stage {
  readonly name = 'intersperse';
  readonly groups = false;
  readonly yields = 'freely';

  constructor(readonly separator: unknown) {}

  extent(input: Extent): Extent {
    return resized(input, (size) => Math.max(2 * size - 1, 0));
  }

  open(next: Sink, run: Run, at: number): Sink {
    let count = 0;
    return (value) => (count++ === 0 ? next(value) : run.emit([this.separator, value], next, at));
  }

  inline({ self, value, index, name, variable, next, wanted }: Loop<Intersperse>): string {
    const separator = variable('separator', self.separator);
    const turn = name('turn');
    const element = name('element');
    const body = next(element);
    return `
      for (let ${turn} = ${index} === 0 ? 1 : 0; ${turn} < 2 && ${wanted()}; ${turn}++) {
        const ${element} = ${turn} === 0 ? ${separator} : ${value};
        ${body}
      }`;
  }
}
