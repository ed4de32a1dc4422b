import { isPresent, type Callback, type Cell } from '../protocol/callback';
import { isPlainArray } from '../protocol/kinds';
import { ANSWERS, WITH_ANSWER } from '../protocol/layout';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Run, Sink, Stage } from '../protocol/stage';
import { handlerStage } from './handler-stage';
import type { InitialState } from './initial-state';
import { writeEach } from './inner-loop';

export function withMap(callback: Callback): Stage {
  return handlerStage(
    { name: 'withMap', oneForOne: true, layout: WITH_ANSWER },
    { callback, pairs: true, pass: (_value, answer) => answer },
  );
}

export function tap(name: string, callback: Callback): Stage {
  return handlerStage({ name, oneForOne: true }, { callback, pass: (value) => value });
}

export function filterMap(callback: Callback): Stage {
  return handlerStage(
    { name: 'filterMap', layout: ANSWERS },
    { callback, pass: (_value, answer) => (isPresent(answer) ? answer : NOTHING) },
  );
}

export class FlatMap implements Stage {
  readonly name = 'flatMap';
  readonly layout = ANSWERS;
  readonly flattens = 1;
  readonly yields = 'freely';

  constructor(readonly callback: Callback) {}

  open(next: Sink, run: Run, at: number): Sink {
    return run.ask(this.callback, (answer) => {
      const items = run.inner(answer);
      return items ? run.emit(items, next, at) : next(answer);
    });
  }

  inline(loop: Loop): string {
    const { run, name, use, call, next } = loop;
    const answer = name('answer');
    const items = name('inner');
    const isArray = use('isPlainArray', isPlainArray);
    return `
      const ${answer} = ${call()};
      const ${items} = ${isArray}(${answer}) ? ${answer} : (${run.inner}(${answer}) ?? [${answer}]);
      ${writeEach(loop, items, next)}`;
  }
}

export function scan(callback: Callback, initial: InitialState): Stage {
  return handlerStage(
    { name: 'scan', oneForOne: true, layout: ANSWERS },
    { callback, start: (run) => ({ state: initial(run) }), pass: advance },
  );
}

export function withScan(callback: Callback, initial: InitialState): Stage {
  return handlerStage(
    { name: 'withScan', oneForOne: true, layout: WITH_ANSWER },
    { callback, pairs: true, start: (run) => ({ state: initial(run) }), pass: advance },
  );
}

function advance(_value: unknown, answer: unknown, cell: Cell): unknown {
  cell.state = answer;
  return answer;
}
