import { refuse, type UserFunction } from '../errors/arguments';
import { describe } from '../errors/describe';
import { checkDepth } from '../errors/limits';
import { isThenable } from '../protocol/source';
import { Desc } from './desc';

/** What to do with an element whose key is `null`, `undefined`, `NaN` or an invalid Date. */
export type Missing = 'skip' | 'last';

/** What `Order#read` gives for an element that is to be dropped. */
export const SKIP: unique symbol = Symbol();
const MISSING = Symbol();

/** The kinds of key seen so far, at one place in a composite key. */
interface Shape {
  kind?: string;
  parts?: Shape[];
}

/**
 * The order of one run's keys. Every key is checked as it is read, not as it is compared, so a selection fails on just
 * the inputs that a full sort fails on.
 */
export class Order {
  private readonly shape: Shape = {};
  private sawMissing = false;
  /** Whether the keys have been numbers. */
  numeric = false;

  constructor(
    private readonly method: string,
    /** 1 puts the smallest first, -1 the largest. */
    readonly sign: number,
    private readonly missing?: Missing,
    readonly comparator?: UserFunction,
  ) {}

  /** Checks a key and gives the form of it that `compare` takes, or `SKIP`. */
  read(key: unknown, index: number): unknown {
    return typeof key === 'number' && key === key && this.numeric ? key : this.readAny(key, index);
  }

  private readAny(key: unknown, index: number): unknown {
    this.sawMissing = false;
    let ordinal = key;
    if (!this.comparator) ordinal = this.readPart(key, this.shape, 0, key, index);
    else if (this.missing && isMissing(primitiveOf(key))) ordinal = this.readMissing(key, index);
    this.numeric = this.shape.kind === 'number';
    return this.sawMissing && this.missing === 'skip' ? SKIP : ordinal;
  }

  /** Negative if `a` comes first. Missing keys come last whatever the sign. */
  compare(a: unknown, b: unknown, sign = this.sign): number {
    const { comparator } = this;
    if (a === MISSING || b === MISSING) return Number(a === MISSING) - Number(b === MISSING);
    if (comparator) return sign * this.checkComparison(comparator(a, b));
    if (typeof a !== 'object') return (a as number) < (b as number) ? -sign : (a as number) > (b as number) ? sign : 0;
    if (a instanceof Desc) return this.compare(a.key, (b as Desc<unknown>).key, -sign);
    const left = a as unknown[];
    const right = b as unknown[];
    for (let i = 0; i < left.length && i < right.length; i++) {
      const outcome = this.compare(left[i], right[i], sign);
      if (outcome) return outcome;
    }
    return sign * (left.length - right.length);
  }

  private checkComparison(outcome: unknown): number {
    if (typeof outcome === 'bigint' || (typeof outcome === 'number' && outcome === outcome)) return Number(outcome);
    // The error below stands for the promise, which nothing will await.
    if (isThenable(outcome)) outcome.then(undefined, () => {});
    return refuse(this.method, 'the comparator to return a number', outcome);
  }

  private readMissing(key: unknown, index: number): unknown {
    if (!this.missing) this.fail(key, index, "has no order. Pass { missing: 'skip' } or { missing: 'last' }");
    this.sawMissing = true;
    return MISSING;
  }

  private readPart(part: unknown, shape: Shape, depth: number, key: unknown, index: number): unknown {
    const primitive = primitiveOf(part);
    if (isMissing(primitive)) return this.readMissing(key, index);
    const kind = kindOf(part, primitive);
    if (!kind) this.fail(key, index, 'has no order. Use a number, string, boolean, Date or an array of them');
    if ((shape.kind ??= kind) !== kind) {
      this.fail(key, index, `mixes kinds (${kind} after ${shape.kind}). Convert the keys to one kind`);
    }
    if (typeof primitive !== 'object') return primitive;

    checkDepth(this.method, depth);
    const shapes = (shape.parts ??= []);
    const ordinals: unknown[] = [];
    for (const inner of part instanceof Desc ? [part.key] : (part as unknown[])) {
      ordinals.push(this.readPart(inner, (shapes[ordinals.length] ??= {}), depth + 1, key, index));
    }
    if (kind === 'array') return ordinals;
    return ordinals[0] === MISSING ? MISSING : new Desc(ordinals[0]);
  }

  private fail(key: unknown, index: number, problem: string): never {
    const shown = key instanceof Desc ? `desc(${describe(key.key)})` : describe(key);
    throw new TypeError(`${this.method}: element ${index} has the key ${shown}, which ${problem}.`);
  }
}

/** The number that a Date or its like stands for; any other value as it is. */
function primitiveOf(key: unknown): unknown {
  if (typeof key !== 'object' || key === null || Array.isArray(key)) return key;
  const value: unknown = typeof key.valueOf === 'function' && key.valueOf();
  return typeof value === 'number' ? value : key;
}

function isMissing(primitive: unknown): boolean {
  return primitive === undefined || primitive === null || primitive !== primitive;
}

function kindOf(key: unknown, primitive: unknown): string | undefined {
  const type = typeof key;
  if (type === 'number' || type === 'string' || type === 'boolean') return type;
  if (type === 'bigint') return 'number';
  if (typeof primitive === 'number') return 'date';
  if (Array.isArray(key)) return 'array';
  return key instanceof Desc ? 'desc' : undefined;
}
