import { code, type Code } from '../../protocol/code';
import type { Loop } from '../../protocol/loop';
import { NOTHING } from '../../protocol/nothing';
import type { Operator } from '../../protocol/operator';
import type { LoopGroup, LoopRun } from '../../protocol/run';
import type { Items, Source } from '../../protocol/source';
import type { Stage } from '../../protocol/stage';
import type { Cursor } from '../cursor';
import { writeCall, writePartCalls } from './call-template';
import type { Draft } from './loop-cache';
import { writeArrayLoop, writeIteratorLoop } from './source-templates';

/** `push` runs to the end in one call. `pull` returns at each element, for `for…of`. */
export type LoopMode = 'push' | 'pull';

/** The variable that counts a stage's input. The variable is declared only if a template asks for the index. */
interface Counter {
  name?: string;
}

/**
 * A list of stages whose code is being written: the plan's own, or a group's. Every field but `stages` and `group`
 * holds code.
 */
interface Frame {
  readonly stages: Stage[];
  readonly list: Code<readonly Operator[]>;
  readonly run: Code<LoopRun>;
  readonly sink: string;
  /** `at` is the position of the plan's own stage that the group lies within. */
  readonly group?: { readonly at: number; readonly locals: string; readonly setUp: string[] };
}

/** Joins the templates of a source and its stages into one function. The writer declares every name that a template gets. */
export function writeLoop(source: Source, items: Items, stages: Stage[], mode: LoopMode): Draft {
  const root = code<LoopRun>('run');
  const origin = code<Cursor>('cursor0');
  const values: Record<string, unknown> = {};
  const uses = new Map<string, number>();
  /** The declarations of the source and of each stage. Stages are set up last to first, as their sinks are. */
  const declarations = [source, ...stages].map((): string[] => []);
  let ending = '';
  let mayStop = false;
  /** The code of a rare case, which runs outside the loop so that the loop itself has no calls in it. */
  let aside = '';
  const ahead = Array.isArray(items) ? { array: 'items', position: declare(-1, 'position', root.skipped) } : undefined;
  const canResume = ahead !== undefined || source.resumes;

  function name(hint: string): string {
    const count = (uses.get(hint) ?? 0) + 1;
    uses.set(hint, count);
    return count === 1 ? hint : hint + count;
  }

  function use(hint: string, value: unknown): string {
    values[hint] = value;
    return hint;
  }

  function writeStage(frame: Frame, at: number, value: string, shared: Counter | undefined): string {
    const stage = frame.stages[at];
    if (!stage) {
      if (frame.group) return `${frame.sink}(${value});`;
      mayStop = true;
      return mode === 'pull' ? `return ${value};` : `sink(${value});`;
    }
    const counter = shared ?? {};
    const self = declare(frame.group?.at ?? at, `${stage.name}Stage`, frame.list[at]);
    const text = stage.inline!(loopFor(frame, stage, self, at, value, counter));
    return !shared && counter.name ? `${counter.name}++;\n${text}` : text;
  }

  /** A variable of a group is a property of its `locals`. They are set in order, since one may start from another. */
  function writeGroup(children: Stage[], list: Frame['list'], run: Code<LoopGroup>, at: number, value: string): string {
    const group: Frame['group'] = { at, locals: name('locals'), setUp: [] };
    const text = writeStage({ stages: children, list, run, sink: `${run.rest}`, group }, 0, value, undefined);
    if (group.setUp.length === 0) return text;
    return `
      let ${group.locals} = ${run.locals};
      if (${group.locals} === undefined) {
        ${group.locals} = ${run.locals} = {};
        ${group.setUp.join('\n')}
      }
      ${text}`;
  }

  function declare(at: number, hint: string, initial: string | Code): string {
    const declared = name(hint);
    declarations[at + 1].push(`let ${declared} = ${initial};`);
    return declared;
  }

  function loopFor(
    frame: Frame,
    operator: Partial<Operator>,
    named: string,
    at: number,
    value: string,
    counter: Counter,
  ): Loop<Operator> {
    const self = code<Operator>(named);
    const { run, sink, group } = frame;
    const constant: Loop['variable'] = (hint, initial) => declare(group?.at ?? at, hint, initial);
    // A `map` keeps the index of each element, so the next stage reuses its counter. That saves a register.
    const handedOn = frame.stages[at]?.oneForOne ? counter : undefined;
    const loop: Loop<Operator> = {
      self,
      run,
      sink,
      inGroup: group !== undefined,
      at,
      value,
      ahead: at === 0 && !group ? ahead : undefined,
      get index() {
        counter.name ??= loop.variable('index', '-1');
        return counter.name;
      },
      call: (state) => (operator.callback ? writeCall(loop, constant, operator.callback, self.callback, state) : value),
      callParts: () => writePartCalls(loop, constant, operator.callback!, self.callback),
      next: (output, index) => writeStage(frame, at + 1, output, index ? { name: index } : handedOn),
      stop() {
        mayStop ||= !group;
        return `${run.stop}(${at});`;
      },
      leave() {
        const isOutermost = !group && stages.slice(0, at).every((stage) => stage.passesOn === 'atOnce');
        return isOutermost ? `${root.stop}(${at});\nbreak reading;` : loop.stop();
      },
      wanted: () => (mayStop ? `${root.stoppedBefore} <= ${at + 1}` : 'true'),
      name,
      variable(hint, initial) {
        if (!group) return constant(hint, initial);
        const property = `${group.locals}.${name(hint)}`;
        group.setUp.push(`${property} = ${initial};`);
        return property;
      },
      use,
      after(text) {
        ending = `${text}\n${ending}`;
      },
      rarely(variables, write) {
        if (at > 0 || !canResume) return write(...variables);
        const held = variables.map(() => declare(at, 'held', 'undefined'));
        aside = write(...held);
        return `${held.map((copy, i) => `${copy} = ${variables[i]};`).join('\n')}\nbreak hot;`;
      },
      child<Inner>(position: number) {
        const inner = operator.children![position];
        const reducer = constant(`${inner.name}Reducer`, self.children[position]);
        return loopFor(frame, inner, reducer, at, value, counter) as Loop as Loop<Inner>;
      },
      stagesIn: (inner) => writeGroup(operator.children as Stage[], self.children, code(inner), group?.at ?? at, value),
    };
    return loop;
  }

  const outer = loopFor({ stages, list: code('stages'), run: root, sink: 'sink' }, {}, 'source', -1, name('value'), {});
  const reading = ahead
    ? writeArrayLoop(outer, ahead.array, ahead.position)
    : (source.inline?.(outer) ?? writeIteratorLoop(outer, origin));
  const resuming = `
    while (${root.stoppedBefore} === 0) {
      hot: {
        ${reading}
        break;
      }
      ${aside}
    }`;
  const body = aside ? resuming : `reading: if (${root.stoppedBefore} === 0) {\n${reading}\n}`;
  const title = [...stages.map((stage) => stage.name), 'loop'].join('_');
  const pushing = `
    ${body}
    if (${origin}) ${origin.close}();
    ${ending}`;
  const pulling = `
    return function pull() {
      ${body}
      return ${use('NOTHING', NOTHING)};
    };`;
  const text = `
    return function ${title}(items, source, stages, run, sink) {
      ${declarations.reverse().flat().join('\n')}
      const ${origin} = ${root.begin}();
      ${mode === 'push' ? pushing : pulling}
    };`;
  return { name: title, body: indented(text), values };
}

/** Indents the code by counting braces, since a template does not know how deeply it will be nested. */
function indented(text: string): string {
  let depth = 0;
  const lines = text.match(/\S.*/g)!.map((line) => {
    if (line.startsWith('}')) depth--;
    const indent = '  '.repeat(depth);
    if (line.endsWith('{')) depth++;
    return indent + line;
  });
  return lines.join('\n');
}
