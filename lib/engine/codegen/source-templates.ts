import { code, type Code } from '../../protocol/code';
import type { Loop } from '../../protocol/loop';
import type { Source } from '../../protocol/source';
import { checkResult, type Cursor } from '../cursor';

/** Reads the length anew for each element, as an array's iterator does. */
export function writeArrayLoop(
  { run, value, name, variable, next, wanted }: Loop,
  array: string,
  position: string,
): string {
  const index = name('index');
  const skipped = variable('skipped', run.skipped);
  const body = next(value, index);
  return `
    while (${position} < ${array}.length && ${wanted()}) {
      const ${index} = ${position} - ${skipped};
      const ${value} = ${array}[${position}++];
      ${body}
    }`;
}

export function writeTypedArrayLoop(loop: Loop<Source>): string {
  return writeArrayLoop(loop, loop.variable('array', loop.self.iterable), loop.variable('position', '0'));
}

/** The template of `Cursor#pull`, for an iterator. */
export function writeIteratorLoop({ value, name, use, next, wanted }: Loop, cursor: Code<Cursor>): string {
  const iterator = code<Iterator<unknown>>(name('iterator'));
  const step = code<IteratorResult<unknown>>(name('step'));
  const body = next(value);
  return `
    const ${iterator} = ${cursor.items};
    while (${wanted()}) {
      ${cursor.live} = false;
      const ${step} = ${use('checkResult', checkResult)}(${iterator.next}(), 'seq');
      if (${step.done}) break;
      const ${value} = ${step.value};
      ${cursor.live} = true;
      ${body}
    }`;
}
