import type { Callback } from '../protocol/callback';
import { NOTHING, type Items } from '../protocol/source';
import type { Cell, Loop, Run, Sink, Stage } from '../protocol/stage';
import { fingerprint, generate, mayGenerate } from './generated';

/** From about this many elements, finding the loop in the cache costs less than it saves. */
const COMPILE_FROM = 500;
/** Past this many stages the JIT would stop inlining anyway. */
const MAX_INLINED = 24;

export function worthCompiling(size: number | undefined): boolean {
  return size !== undefined && size >= COMPILE_FROM && mayGenerate();
}

/** Joins the templates that a run's stages offer into one loop, which hands over to the first sink that has none. */
export class LoopWriter implements Loop {
  private readonly templates: Parameters<Loop['inline']>[1][] = [];
  private readonly args: unknown[] = [];
  private parameters = 'items,run,NOTHING';
  private variant = '';
  private before = 'let v';
  private after = '';
  private names = 0;

  constructor(private readonly stages: Stage[]) {}

  inline(at: number, template: Parameters<Loop['inline']>[1]): void {
    if (at < MAX_INLINED) this.templates[at] = template;
  }

  arg(value: unknown): string {
    const name = `a${this.args.push(value)}`;
    this.parameters += `,${name}`;
    this.variant += fingerprint(value);
    return name;
  }

  local(initial: string): string {
    const name = `l${this.names++}`;
    this.before += `,${name}=${initial}`;
    return name;
  }

  state(cell: Cell): string {
    const field = `${this.arg(cell)}.state`;
    const name = this.local(field);
    this.after += `${field}=${name};`;
    return name;
  }

  call(callback: Callback | undefined, state?: string): string {
    if (!callback) return 'v';
    const { given, style, splat } = callback;
    const fn = this.arg(given);
    if (typeof given !== 'function') return `v?.[${fn}]`;
    const start = `${fn}(${style === 'fold' ? `${state},` : ''}`;
    const index = splat || style === 'key' ? '' : this.local('-1');
    const call = splat
      ? `Array.isArray(v)?v.length===2?${start}v[0],v[1]):${start}...v):${start}v)`
      : `${start}v,${index})`;
    return `(${index && `${index}++,`}${style === 'fold' ? `${state}===NOTHING?v:` : ''}${call})`;
  }

  over(items: string, at: number, body: string): string {
    return (
      `{const x=${items},c=Array.isArray(x)?null:run.open(x);for(let i=0;run.cut<=${at + 1};){` +
      `if(c===null){if(i>=x.length)break;v=x[i++]}else if((v=c.pull())===NOTHING)break;${body}}` +
      `if(c!==null)run.close()}`
    );
  }

  /** Feeds `items` to the pipeline. Gives `false`, having read nothing, if the loop cannot be made. */
  run(items: Items, run: Run, sinks: Sink[]): boolean {
    const write = (at: number): string => {
      this.variant += this.stages[at].name;
      return this.templates[at]?.(this, () => write(at + 1)) ?? `${this.arg(sinks[at])}(v);`;
    };
    const body = this.over('items', -1, write(0));
    const loop = generate(this.parameters, `${this.before};${body}${this.after}`, this.variant);
    loop?.(items, run, NOTHING, ...this.args);
    return loop !== undefined;
  }
}
