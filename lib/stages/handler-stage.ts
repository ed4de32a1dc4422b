import type { Callback, Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import type { ElementHandler, Task } from '../protocol/handler';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Run, Sink, Stage, StageHints } from '../protocol/stage';
import type { Traits } from '../protocol/traits';

export type PassingHandler<State> = ElementHandler<State> & Required<Pick<ElementHandler<State>, 'pass'>>;

/** A sink that first does `tasks`, when its first element arrives. */
export function afterTasks(tasks: Task[], sink: Sink, run: Run, at: number): Sink {
  let prepared = false;
  return (value) => {
    if (prepared) return sink(value);
    prepared = true;
    return run.emit([...tasks, () => sink(value)], (task) => (task as Task)(), at);
  };
}

function passOn(output: unknown, next: Sink): unknown {
  return output !== NOTHING && next(output);
}

export class HandlerStage implements Stage {
  declare readonly name: string;
  readonly callback: Callback | undefined;
  readonly passesOn: Stage['passesOn'];

  constructor(readonly handler: PassingHandler<unknown>) {
    this.callback = handler.callback;
    this.passesOn = handler.rest ? 'alsoAtEnd' : handler.tasks ? undefined : 'atOnce';
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { handler, callback } = this;
    const { pass, pairs } = handler;
    const state = handler.start?.(run);
    if (handler.rest) run.atEnd(at, () => passOn(handler.rest!(state), next));
    const follow = (answer: unknown, value: unknown): unknown => {
      const output = pass(value, answer, state);
      return pairs ? next([value, output]) : passOn(output, next);
    };
    const sink: Sink = callback ? run.ask(callback, follow, state as Cell) : (value) => follow(value, value);
    return handler.tasks ? afterTasks(handler.tasks(state, run, at), sink, run, at) : sink;
  }

  inline({ self, run, at, value, name, variable, use, call, next, after }: Loop<HandlerStage>): string {
    const state = variable('state', `${self.handler.start}?.(${run})`);
    const output = name('output');
    const handOn = `
      if (${output} !== ${use('NOTHING', NOTHING)}) {
        ${next(output)}
      }`;
    if (this.handler.rest) {
      after(`
        if (${run.stoppedBefore} <= ${at}) {
          const ${output} = ${self.handler.rest}(${state});
          ${handOn}
        }`);
    }
    const tasks = this.handler.tasks && variable('tasks', `${self.handler.tasks}(${state}, ${run}, ${at}).reverse()`);
    const result = `${self.handler.pass}(${value}, ${call(code<Cell>(state).state)}, ${state})`;
    return `
      ${tasks ? `while (${tasks}.length > 0) ${tasks}.pop()();` : ''}
      const ${output} = ${this.handler.pairs ? `[${value}, ${result}]` : result};
      ${handOn}`;
  }
}

export function handlerStage<State = undefined>(
  traits: Traits & Pick<StageHints, 'picks'>,
  handler: PassingHandler<State>,
): Stage {
  return Object.assign(new HandlerStage(handler), traits);
}
