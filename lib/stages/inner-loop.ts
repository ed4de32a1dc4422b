import { code } from '../protocol/code';
import type { Puller } from '../protocol/items';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';

/** The template of `run.emit`: a loop that runs `body` on each element of the `Items` in the variable `items`. */
export function writeEach({ run, name, use, wanted }: Loop, items: string, body: (value: string) => string): string {
  const element = name('element');
  const position = name('position');
  const cursor = code<Puller>(name('cursor'));
  const text = body(element);
  return `
    const ${cursor} = Array.isArray(${items}) ? undefined : ${run.open}(${items});
    for (let ${position} = 0; ${wanted()}; ${position}++) {
      if (${cursor} === undefined && ${position} >= ${items}.length) break;
      const ${element} = ${cursor} === undefined ? ${items}[${position}] : ${cursor.pull}();
      if (${cursor} !== undefined && ${element} === ${use('NOTHING', NOTHING)}) break;
      ${text}
    }
    if (${cursor} !== undefined) ${run.close}();`;
}
