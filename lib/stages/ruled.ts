import type { Callback, Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Run, Sink, Stage } from '../protocol/stage';
import type { Traits } from '../protocol/traits';

/** Reads another source. In an async run it may give a promise. */
export type Task = () => unknown;

/** How a stage makes at most one element of each that it takes. Its sink and its template both follow from this. */
export interface Rule<State> {
  /** A `fold` callback reads the state as a `Cell`. */
  readonly callback?: Callback;
  start?(): State;
  /** What is to be done when the first element arrives. */
  tasks?(state: State, run: Run, at: number): Task[];
  /** What goes on for an element and the callback's answer, or `NOTHING`. */
  pass(value: unknown, answer: unknown, state: State): unknown;
  /** What goes on when the input has ended, or `NOTHING`. */
  rest?(state: State): unknown;
}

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

class Ruled implements Stage {
  declare readonly name: string;
  readonly callback: Callback | undefined;
  readonly passesOn: Stage['passesOn'];

  constructor(readonly rule: Rule<unknown>) {
    this.callback = rule.callback;
    this.passesOn = rule.rest ? 'alsoAtEnd' : rule.tasks ? undefined : 'atOnce';
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { rule, callback } = this;
    const state = rule.start?.();
    if (rule.rest) run.atEnd(at, () => passOn(rule.rest!(state), next));
    const sink: Sink = callback
      ? run.ask(callback, (answer, value) => passOn(rule.pass(value, answer, state), next), state as Cell)
      : (value) => passOn(rule.pass(value, value, state), next);
    return rule.tasks ? afterTasks(rule.tasks(state, run, at), sink, run, at) : sink;
  }

  inline({ self, run, at, value, name, variable, use, call, next, after }: Loop<Ruled>): string {
    const state = variable('state', `${self.rule.start}?.()`);
    const output = name('output');
    const handOn = `
      if (${output} !== ${use('NOTHING', NOTHING)}) {
        ${next(output)}
      }`;
    if (this.rule.rest) {
      after(`
        if (${run.cut} <= ${at}) {
          const ${output} = ${self.rule.rest}(${state});
          ${handOn}
        }`);
    }
    const tasks = this.rule.tasks && variable('tasks', `${self.rule.tasks}(${state}, ${run}, ${at}).reverse()`);
    return `
      ${tasks ? `while (${tasks}.length > 0) ${tasks}.pop()();` : ''}
      const ${output} = ${self.rule.pass}(${value}, ${call(code<Cell>(state).state)}, ${state});
      ${handOn}`;
  }
}

export function ruled<State = undefined>(traits: Traits, rule: Rule<State>): Stage {
  return Object.assign(new Ruled(rule), traits);
}
