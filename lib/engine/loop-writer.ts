import type { Loop, Part } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import type { Items, Source } from '../protocol/source';
import type { Stage } from '../protocol/stage';
import { sameExtent } from '../protocol/traits';
import { writeCall } from './call-template';
import type { Draft } from './generated';
import { writeArrayLoop, writeIteratorLoop, writeTypedArrayLoop } from './source-templates';

/** `push` runs to the end in one call. `pull` returns at each element, for `for…of`. */
export type Pace = 'push' | 'pull';

/** The variable that counts a stage's input. It is declared only if a template asks for the index. */
interface Counter {
  name?: string;
}

/** A list of stages that is being written: the plan's own, or a group's. All but `stages` and `group` is code. */
interface Frame {
  readonly stages: Stage[];
  readonly list: string;
  readonly run: string;
  readonly sink: string;
  /** `at` is the position of the plan's own stage that the group lies within. */
  readonly group?: { readonly at: number; readonly locals: string; readonly properties: string[] };
}

/** Joins the templates of a source and its stages into one function. This file declares every name that it hands out. */
export function writeLoop(source: Source, items: Items, stages: Stage[], pace: Pace): Draft {
  const values: Record<string, unknown> = {};
  const uses = new Map<string, number>();
  /** The declarations of the source and of each stage. Stages are set up last to first, as their sinks are. */
  const declarations = [source, ...stages].map((): string[] => []);
  let ending = '';
  let mayStop = false;
  /** What runs when the loop has been left for one element. */
  let aside = '';
  const ahead = Array.isArray(items) ? { array: 'items', position: declare(-1, 'position', 'run.skipped') } : undefined;
  const canResume = ahead !== undefined || source.inline === writeTypedArrayLoop;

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
      return pace === 'pull' ? `return ${value};` : `sink(${value});`;
    }
    const counter = shared ?? {};
    const self = declare(frame.group?.at ?? at, `${stage.name}Stage`, `${frame.list}[${at}]`);
    const code = stage.inline!(loopFor(frame, stage, self, at, value, counter));
    return !shared && counter.name ? `${counter.name}++;\n${code}` : code;
  }

  /** A variable of a group is a property of its `locals`. */
  function writeGroup(parts: Stage[], list: string, run: string, at: number, value: string): string {
    const group: Frame['group'] = { at, locals: name('locals'), properties: [] };
    const code = writeStage({ stages: parts, list, run, sink: `${run}.rest`, group }, 0, value, undefined);
    if (group.properties.length === 0) return code;
    return `const ${group.locals} = (${run}.locals ??= { ${group.properties.join(', ')} });\n${code}`;
  }

  function declare(at: number, hint: string, initial: string): string {
    const declared = name(hint);
    declarations[at + 1].push(`let ${declared} = ${initial};`);
    return declared;
  }

  function loopFor(frame: Frame, part: Partial<Part>, self: string, at: number, value: string, counter: Counter): Loop {
    const { run, sink, group } = frame;
    const constant: Loop['variable'] = (hint, initial) => declare(group?.at ?? at, hint, initial);
    // Counters take up registers, so the stage after a `map` shares that one's.
    const handedOn = frame.stages[at]?.extent === sameExtent ? counter : undefined;
    const loop: Loop = {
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
      call: (state) => writeCall(loop, constant, part.callback, state),
      next: (output, index) => writeStage(frame, at + 1, output, index ? { name: index } : handedOn),
      stop() {
        mayStop ||= !group;
        return `${run}.stop(${at});`;
      },
      leave() {
        const isOutermost = !group && stages.slice(0, at).every((stage) => stage.yields === 'once');
        return isOutermost ? `run.stop(${at});\nbreak reading;` : loop.stop();
      },
      wanted: () => (mayStop ? `run.cut <= ${at + 1}` : 'true'),
      name,
      variable(hint, initial) {
        if (!group) return constant(hint, initial);
        const property = name(hint);
        group.properties.push(`${property}: ${initial}`);
        return `${group.locals}.${property}`;
      },
      use,
      after(code) {
        ending = `${code}\n${ending}`;
      },
      rarely(variables, write) {
        if (at > 0 || !canResume) return write(...variables);
        const held = variables.map((variable) =>
          declare(at, `held${variable[0].toUpperCase()}${variable.slice(1)}`, 'undefined'),
        );
        aside = write(...held);
        return `${held.map((copy, i) => `${copy} = ${variables[i]};`).join('\n')}\nbreak hot;`;
      },
      part(position) {
        const inner = part.parts![position];
        const reducer = constant(`${inner.name}Reducer`, `${self}.parts[${position}]`);
        return loopFor(frame, inner, reducer, at, value, counter);
      },
      stagesIn: (inner) => writeGroup(part.parts as Stage[], `${self}.parts`, inner, group?.at ?? at, value),
      each(inner, body) {
        const element = name('element');
        const position = name('position');
        const cursor = name('cursor');
        const code = body(element);
        return `
          const ${cursor} = Array.isArray(${inner}) ? undefined : run.open(${inner});
          for (let ${position} = 0; ${loop.wanted()}; ${position}++) {
            if (${cursor} === undefined && ${position} >= ${inner}.length) break;
            const ${element} = ${cursor} === undefined ? ${inner}[${position}] : ${cursor}.pull();
            if (${cursor} !== undefined && ${element} === ${use('NOTHING', NOTHING)}) break;
            ${code}
          }
          if (${cursor} !== undefined) run.close();`;
      },
    };
    return loop;
  }

  const outer = loopFor({ stages, list: 'stages', run: 'run', sink: 'sink' }, {}, 'source', -1, name('value'), {});
  const reading = ahead
    ? writeArrayLoop(outer, ahead.array, ahead.position)
    : (source.inline?.(outer) ?? writeIteratorLoop(outer, 'cursor0'));
  const resuming = `
    while (run.cut === 0) {
      hot: {
        ${reading}
        break;
      }
      ${aside}
    }`;
  const body = aside ? resuming : `reading: if (run.cut === 0) {\n${reading}\n}`;
  const title = [...stages.map((stage) => stage.name), 'loop'].join('_');
  const pushing = `
    ${body}
    cursor0?.close();
    ${ending}`;
  const pulling = `
    return function pull() {
      ${body}
      return ${use('NOTHING', NOTHING)};
    };`;
  const code = `
    return function ${title}(items, source, stages, run, sink) {
      ${declarations.reverse().flat().join('\n')}
      const cursor0 = run.begin();
      ${pace === 'push' ? pushing : pulling}
    };`;
  return { name: title, body: indented(code), values };
}

/** Indents by the braces, since a template cannot know how deep it will stand. */
function indented(code: string): string {
  let depth = 0;
  const lines = code.match(/\S.*/g)!.map((line) => {
    if (line.startsWith('}')) depth--;
    const indent = '  '.repeat(depth);
    if (line.endsWith('{')) depth++;
    return indent + line;
  });
  return lines.join('\n');
}
