import { isIterable, isTypedArray } from '../protocol/kinds';

type Instance = Record<string, ((other?: unknown) => unknown) | undefined>;

const EQUALITY_METHODS = ['equals', 'isEqual', 'isSame', 'eq'];
const FORM_METHODS = ['valueOf', 'toJSON', 'toString'];
/** Matches a form such as `[object Model]`, which all instances of a class share and which so tells none apart. */
const SAYS_NOTHING = /^\[object [^\]]*\]$/;

/** The first instance seen of one key. */
export interface Representative {
  readonly instance: object;
  /** What its `valueOf()` gave then, if that was a number. */
  readonly number: number | undefined;
  readonly position: number;
}

/**
 * A class whose instances are compared by value. It has an equality method, and a method such as `toString` that gives
 * a primitive, called its form. The form only finds the candidates quickly. The equality method decides.
 */
export class ValueClass {
  /** The instances seen so far, and their positions, by form. */
  readonly byForm = new Map<unknown, Representative[]>();
  /** The methods to try. Those that failed on the first instance are left out, since throwing is slow. */
  private formMethods: string[];
  private settled = false;
  private readonly hashes: boolean;

  private constructor(
    private readonly equality: string,
    instance: object,
  ) {
    // A collection's `toJSON` would copy all of it, and give no primitive.
    const useless = (name: string): boolean =>
      name === 'toJSON' ? isIterable(instance) : isRootMethod(instance, name);
    this.formMethods = FORM_METHODS.filter((name) => !useless(name));
    this.hashes = typeof (instance as Instance).hashCode === 'function';
  }

  /** The class of an instance, if it has an equality method. */
  static of(instance: object): ValueClass | undefined {
    const equality = EQUALITY_METHODS.find((name) => typeof (instance as Instance)[name] === 'function');
    return equality === undefined ? undefined : new ValueClass(equality, instance);
  }

  /** What equal instances share. `undefined` if the instance has none, and so equals only itself. */
  formOf(instance: object): unknown {
    if (isTypedArray(instance)) return hashOfBytes(instance);
    // `hashCode` alone does not make a class a value. But once it has given a primitive form, that is the better hash.
    const form = this.settled ? undefined : this.primitiveFormOf(instance);
    if (!this.settled) return undefined;
    const hash = this.hashes ? primitiveFrom(instance, 'hashCode') : undefined;
    const found = hash ?? form ?? this.primitiveFormOf(instance);
    return typeof found === 'string' && SAYS_NOTHING.test(found) ? formOfId(instance, found) : found;
  }

  /** The number that an instance stands for at present, as a date does. Call it after `formOf`. */
  numberOf(instance: object): number | undefined {
    const value = this.formMethods[0] === 'valueOf' ? primitiveFrom(instance, 'valueOf') : undefined;
    return typeof value === 'number' ? value : undefined;
  }

  /**
   * Whether an instance with the same form, whose `valueOf()` is `number`, equals `known` as that was when first seen.
   */
  matches(known: Representative, instance: object, number: number | undefined): boolean {
    if (known.number === undefined) return this.agree(known.instance, instance);
    if (known.instance === instance) return Object.is(known.number, number);
    // If `known` has changed since, its equality method would answer for the new value. So the saved number decides.
    const hasMoved = !Object.is(this.numberOf(known.instance), known.number);
    return hasMoved ? known.number === number : this.agree(known.instance, instance);
  }

  /** Only `true` counts as equal, since a query builder's `eq` returns an expression object. */
  agree(a: object, b: object): boolean {
    try {
      return (a as Instance)[this.equality]?.(b) === true;
    } catch {
      return false;
    }
  }

  private primitiveFormOf(instance: object): unknown {
    const { formMethods } = this;
    for (let i = 0; i < formMethods.length; i++) {
      const form = primitiveFrom(instance, formMethods[i]);
      if (form === undefined) continue;
      if (!this.settled) this.formMethods = formMethods.slice(i);
      this.settled = true;
      return form;
    }
    return undefined;
  }
}

/**
 * The form of an ORM's row is its `id`. An unsaved row has no form, and an object with no `id` keeps the `shared` one.
 */
function formOfId(instance: object, shared: string): unknown {
  try {
    const { id } = instance as { id?: unknown };
    if (id === null) return undefined;
    return id === undefined ? shared : isTypedArray(id) ? hashOfBytes(id) : String(id);
  } catch {
    return shared;
  }
}

/** Whether a method is just the one that every object of its realm has. */
export function isRootMethod(instance: object, name: string): boolean {
  let root = instance;
  while (Object.getPrototypeOf(root) !== null) root = Object.getPrototypeOf(root);
  return (instance as Instance)[name] === (root as Instance)[name];
}

function primitiveFrom(instance: object, method: string): unknown {
  try {
    const form = (instance as Instance)[method]?.();
    return Object(form) === form ? undefined : (form ?? undefined);
  } catch {
    return undefined;
  }
}

/** FNV-1a, cut to the 30 bits that every engine stores unboxed. */
function hashOfBytes({ buffer, byteOffset, byteLength }: Uint8Array): number {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 2;
}
