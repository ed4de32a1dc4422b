import type { Callback, Cell } from '../protocol/callback';
import { code } from '../protocol/code';
import type { Loop } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Rule, Task } from '../protocol/rule';
import type { Run, Sink, Stage } from '../protocol/stage';
import type { Traits } from '../protocol/traits';

export type PassingRule<State> = Rule<State> & Required<Pick<Rule<State>, 'pass'>>;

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

  constructor(readonly rule: PassingRule<unknown>) {
    this.callback = rule.callback;
    this.passesOn = rule.rest ? 'alsoAtEnd' : rule.tasks ? undefined : 'atOnce';
  }

  open(next: Sink, run: Run, at: number): Sink {
    const { rule, callback } = this;
    const { pass } = rule;
    const state = rule.start?.();
    if (rule.rest) run.atEnd(at, () => passOn(rule.rest!(state), next));
    const follow = (answer: unknown, value: unknown): unknown => passOn(pass(value, answer, state), next);
    const sink: Sink = callback ? run.ask(callback, follow, state as Cell) : (value) => follow(value, value);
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

export function ruled<State = undefined>(traits: Traits, rule: PassingRule<State>): Stage {
  return Object.assign(new Ruled(rule), traits);
}
