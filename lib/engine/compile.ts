import type { Callback } from '../protocol/callback';
import { NOTHING, type Extent, type Items } from '../protocol/source';
import type { Loop, Puller, Run, Sink, Stage } from '../protocol/stage';
import { Elementwise } from '../stages/elementwise';
import { fingerprint, generate, mayGenerate } from './generated';
import { extentAfter } from './plan';

/** From about this many elements, finding the loop in the cache costs less than it saves. */
const COMPILE_FROM = 500;
/** Past this many stages the JIT would stop inlining anyway. */
const MAX_INLINED = 24;

const NO_PROPERTIES: unknown = Object.create(null);

export function worthCompiling(size: number | undefined): boolean {
  return size !== undefined && size >= COMPILE_FROM && mayGenerate();
}

/** Joins the templates that a run's stages offer into one loop, which hands over to the first sink that has none. */
export class LoopWriter implements Loop {
  index = '(i-1)';
  private readonly templates: Parameters<Loop['inline']>[1][] = [];
  private readonly args: unknown[] = [];
  private parameters = 'x,run,NOTHING';
  private variant = '';
  private before = 'let i=0';
  private after = '';
  private aside = '';
  private names = 0;
  private resumableUpTo = Infinity;

  constructor(
    private readonly stages: Stage[],
    private readonly input: Extent,
    private readonly items: Items,
    private readonly resumes = false,
  ) {}

  inline(at: number, template: Parameters<Loop['inline']>[1], resumable = false): void {
    if (!resumable) this.resumableUpTo = at;
    if (at < MAX_INLINED && (resumable || !this.resumes)) this.templates[at] = template;
  }

  sizeAt(at: number): number | undefined {
    return this.stages.slice(0, at).reduce(extentAfter, this.input).size;
  }

  readsArray(at: number): boolean {
    return at === 0 && this.items.constructor === Array;
  }

  rarely(at: number, code: string): string {
    if (!Array.isArray(this.items) || at > this.resumableUpTo) return code;
    this.aside = code;
    return 'break hot';
  }

  finally(code: string): void {
    this.after = code + this.after;
  }

  arg(value: unknown): string {
    const name = `a${this.args.push(value)}`;
    this.parameters += `,${name}`;
    return name;
  }

  local(initial: string): string {
    const name = `l${this.names++}`;
    this.before += `,${name}=${initial}`;
    return name;
  }

  call(callback: Callback | undefined, state?: string): string {
    if (!callback) return 'v';
    const { given, style, splat } = callback;
    const fn = this.arg(given);
    this.variant += fingerprint(given);
    // `v?.[name]` would make the JIT box every number.
    if (typeof given !== 'function') return `(v??${this.arg(NO_PROPERTIES)})[${fn}]`;
    const start = `${fn}(${style === 'fold' ? `${state},` : ''}`;
    const call = splat
      ? `Array.isArray(v)?v.length===2?${start}v[0],v[1]):${start}...v):${start}v)`
      : `${start}v${style === 'key' ? '' : `,${this.index}`})`;
    return `(${style === 'fold' ? `${state}===NOTHING?v:` : ''}${call})`;
  }

  over(items: string, at: number, body: string): string {
    return (
      `{const x=${items},c=Array.isArray(x)?null:run.open(x);for(let i=0;run.cut<=${at + 1};){` +
      `if(c===null){if(i>=x.length)break;v=x[i++]}else if((v=c.pull())===NOTHING)break;${body}}` +
      `if(c!==null)run.close()}`
    );
  }

  /** Feeds the items to the pipeline. Gives `false`, having read nothing, if there is no loop to be had. */
  push(run: Run, sinks: Sink[]): boolean {
    const loop = this.write((at) => `${this.arg(sinks[at])}(v);`);
    return this.build(run, `${loop}${this.after}return true`) === true;
  }

  /** Reads an array through the leading stages, and gives the position of the sink that their output is for. */
  pull(run: Run): [Puller, number] | undefined {
    let position = 0;
    const loop = this.write((at) => ((position = at), 'return v'));
    const puller = position > 0 && this.build(run, `return{pull(){${loop}return NOTHING}}`);
    return puller ? [puller as Puller, position] : undefined;
  }

  private write(handOver: (at: number) => string): string {
    let handsOver = false;
    const write = (at: number): string => {
      // Names tell apart the library's own functions that the loop calls, such as a reducer's step.
      this.variant += this.stages[at]?.name;
      const template = this.templates[at];
      if (!template) return ((handsOver = true), handOver(at));
      // Counters take up registers, so a stage after a `map` shares that one's.
      const before = this.stages[at - 1];
      const shares = before ? before instanceof Elementwise && before.keepsIf === undefined : Array.isArray(this.items);
      return (shares ? '' : `${(this.index = this.local('-1'))}++;`) + template(this, () => write(at + 1));
    };
    const body = write(0);
    if (!Array.isArray(this.items)) return `let v,k,items=x;${this.over('items', -1, body)}`;
    const stopped = handsOver || body.includes('run.stop') ? '||run.cut>0' : '';
    return `all:while(run.cut===0){let v,k;hot:for(;;){if(i>=x.length${stopped})break all;v=x[i++];${body}}${this.aside}}`;
  }

  private build(run: Run, code: string): unknown {
    const body = `${this.before};${code}`;
    const loop = generate(body + this.variant, this.input.size!, () => [this.parameters, body]);
    return loop?.(this.items, run, NOTHING, ...this.args);
  }
}
