import { tagOf } from '../errors/describe';
import { checkDepth, setIn } from '../errors/limits';
import { enumerableNames, isDate, isPlainObject, isTypedArray } from '../protocol/kinds';
import { isByValue, isRecordKey } from './by-value';
import { IntegerTable } from './integer-table';
import type { KeyParts } from './key-parts';
import { ListTable } from './list-table';
import { ValueClass } from './value-class';

/**
 * Which objects are compared by value. Arrays and Dates always are. `elements` adds nothing, `keys` adds instances of a
 * `ValueClass`, and `content`, which `byValue` asks for, also adds plain objects and typed arrays.
 */
export type Equality = 'elements' | 'keys' | 'content';

/** The first integer of a list says what it stands for. */
const ARRAY = 0;
const TYPED_ARRAY = 1;
const FIRST_RECORD = 2;

/** From this depth a key's parts are remembered, since a key that shares them would be walked once for each path. */
const REMEMBER_FROM = 2;

/** The property names of a record: as they are written, their places in a canonical order, and one number for the set. */
interface Layout {
  names: readonly PropertyKey[];
  readonly order: number[];
  readonly kind: number;
}

/** What an index needs for keys that have parts. */
interface Composites {
  readonly parts: KeyIndex;
  readonly table: ListTable;
  /** The list that is being looked up. */
  readonly list: number[];
  /** The layout of the latest record, which the next one usually shares. */
  layout: Layout | undefined;
}

/**
 * Numbers distinct keys 0, 1, 2… in the order they are first seen.
 *
 * A key that has parts becomes a list of integers, in time linear in its size: an inner index numbers the parts. No key
 * is ever turned into text, so `1` and `'1'` cannot meet.
 */
export class KeyIndex {
  size = 0;
  private integers: IntegerTable | undefined = undefined;
  private plain: Map<unknown, number> | undefined = undefined;
  private dates: Map<unknown, number> | undefined = undefined;
  private composites: Composites | undefined = undefined;
  /** The position of each instance seen so far, which holds even if it has changed since. -1 marks a failed look-up. */
  private instances: WeakMap<object, number> | undefined = undefined;
  /** The arrays and records that have been placed for the present key, by the equality that they were read with. */
  private placed: Partial<Record<Equality, Map<object, number>>> | undefined = undefined;
  private classes: Map<unknown, ValueClass | undefined> | undefined = undefined;

  constructor(
    private readonly method: string,
    private readonly equality: Equality,
    private readonly depth = 0,
  ) {}

  /** The key's position, which for a new key is the former `size`. With `add` off, a new key gives -1. */
  position(key: unknown, add = true, equality = this.equality): number {
    if (typeof key === 'number' && (key | 0) === key) return this.placeInteger(key | 0, add);
    return typeof key === 'object' && key !== null ? this.placeObject(key, add, equality) : this.placePlain(key, add);
  }

  /** `position` of the key that these parts make. */
  positionOfParts(key: KeyParts, add: boolean): number {
    if (!add && !this.composites) return -1;
    const { names, values } = key;
    const layout = names && this.layoutOf(names, add);
    if (names && !layout) return -1;
    const position = this.placeList(layout ? layout.kind : ARRAY, values, add, this.equality, layout?.order);
    this.forgetPlaced();
    return position;
  }

  /** The position of a key, or -1, where a plain object in it may stand for a record among the keys. */
  find(key: object): number {
    const position = this.position(key, false);
    if (position >= 0 || !this.hasRecords) return position;
    const asParts = isPlainObject(key) ? this.placeComposite(key, false, this.equality) : -1;
    return asParts >= 0 ? asParts : this.position(key, false, 'content');
  }

  private get hasRecords(): boolean {
    const { composites } = this;
    return composites !== undefined && (composites.layout !== undefined || composites.parts.hasRecords);
  }

  /** Adds a key, and says whether it is new. */
  isNew(key: unknown): boolean {
    const { size } = this;
    return this.position(key) === size;
  }

  private lookUp(positions: Map<unknown, number>, key: unknown, add: boolean): number {
    const known = positions.get(key);
    if (known !== undefined || !add) return known ?? -1;
    setIn(this.method, positions, key, this.size);
    return this.size++;
  }

  private placePlain(key: unknown, add: boolean): number {
    this.plain ??= new Map();
    return this.lookUp(this.plain, key, add);
  }

  private placeInteger(key: number, add: boolean): number {
    this.integers ??= new IntegerTable();
    const known = this.integers.get(key);
    if (known >= 0 || !add) return known;
    this.integers.add(key, this.size);
    return this.size++;
  }

  private placeObject(key: object, add: boolean, outer: Equality): number {
    const equality = isByValue(key) ? 'content' : outer;
    if (Array.isArray(key) || isRecordKey(key)) return this.placeComposite(key, add, equality);
    if (isDate(key)) {
      this.dates ??= new Map();
      return this.lookUp(this.dates, key.getTime(), add);
    }
    if (equality === 'elements') return this.placePlain(key, add);
    if (isPlainObject(key))
      return equality === 'content' ? this.placeComposite(key, add, equality) : this.placePlain(key, add);
    const known = this.instances?.get(key);
    if (known !== undefined && (known >= 0 || !add)) return known;
    const valueClass = this.valueClassOf(key);
    if (valueClass) return this.placeInstance(key, valueClass, add);
    if (equality === 'content' && isTypedArray(key))
      return this.placeList(TYPED_ARRAY, [tagOf(key), ...key], add, outer);
    return this.placePlain(key, add);
  }

  private placeComposite(key: object, add: boolean, equality: Equality): number {
    if (!add && !this.composites) return -1;
    let placed: Map<object, number> | undefined;
    if (this.depth >= REMEMBER_FROM) {
      this.placed ??= {};
      placed = this.placed[equality] ??= new Map();
      if (placed.has(key)) return placed.get(key)!;
    }
    const position = Array.isArray(key)
      ? this.placeList(ARRAY, key, add, equality)
      : this.placeRecord(key as Record<PropertyKey, unknown>, add, equality);
    placed?.set(key, position);
    if (this.depth === 0) this.forgetPlaced();
    return position;
  }

  /** Arrays and records are read anew for each key, since they may have changed. */
  private forgetPlaced(): void {
    for (let inner = this.composites?.parts; inner; inner = inner.composites?.parts) inner.placed = undefined;
  }

  private openComposites(): Composites {
    if (!this.composites) {
      checkDepth(this.method, this.depth);
      const parts = new KeyIndex(this.method, this.equality, this.depth + 1);
      this.composites = { parts, table: new ListTable(), list: [], layout: undefined };
    }
    return this.composites;
  }

  /** With `order`, the parts are taken in that order. */
  private placeList(kind: number, key: readonly unknown[], add: boolean, equality: Equality, order?: number[]): number {
    const { parts, table, list } = this.openComposites();
    list[0] = kind;
    for (let i = 0; i < key.length; i++) {
      const part = key[order === undefined ? i : order[i]];
      // A small integer stands for itself, as an even number. The position of any other part becomes an odd one.
      const isSmall = typeof part === 'number' && (part << 3) >> 3 === part;
      list[i + 1] = isSmall ? part << 1 : 2 * parts.position(part, add, equality) + 1;
    }
    const position = table.place(list, key.length + 1, add ? this.size : -1);
    if (position === this.size) this.size++;
    return position;
  }

  /** A record is the list of its values, in the order of its layout. */
  private placeRecord(record: Record<PropertyKey, unknown>, add: boolean, equality: Equality): number {
    const names = enumerableNames(record);
    const layout = this.layoutOf(names, add);
    if (!layout) return -1;
    const values = names.map((name) => record[name]);
    return this.placeList(layout.kind, values, add, equality, layout.order);
  }

  /** The layout of records with these names. With `add` off there is none, unless such a record has been added. */
  private layoutOf(names: readonly PropertyKey[], add: boolean): Layout | undefined {
    const composites = this.openComposites();
    const { layout, parts } = composites;
    if (layout?.names === names) return layout;
    if (layout?.names.length === names.length && layout.names.every((name, i) => name === names[i])) {
      layout.names = names;
      return layout;
    }
    const order = [...names.keys()].sort((a, b) => parts.position(names[a], add) - parts.position(names[b], add));
    const namesPosition = parts.position(
      order.map((i) => names[i]),
      add,
    );
    if (namesPosition < 0) return undefined;
    composites.layout = { names, order, kind: FIRST_RECORD + namesPosition };
    return composites.layout;
  }

  /** The class of an instance that may be a value. */
  private valueClassOf(instance: object): ValueClass | undefined {
    const prototype: unknown = Object.getPrototypeOf(instance);
    this.classes ??= new Map();
    if (!this.classes.has(prototype)) this.classes.set(prototype, ValueClass.of(instance));
    return this.classes.get(prototype);
  }

  /**
   * Buffers and instances with a numeric `valueOf()` are read on every look-up. Any other instance is read only once.
   */
  private placeInstance(instance: object, valueClass: ValueClass, add: boolean): number {
    const form = valueClass.formOf(instance);
    const isBytes = isTypedArray(instance);
    const number = form === undefined || isBytes ? undefined : valueClass.numberOf(instance);
    const position =
      form === undefined ? this.placePlain(instance, add) : this.placeByForm(instance, valueClass, form, number, add);
    if (isBytes || number !== undefined) return position;
    this.instances ??= new WeakMap();
    this.instances.set(instance, position);
    return position;
  }

  private placeByForm(
    instance: object,
    valueClass: ValueClass,
    form: unknown,
    number: number | undefined,
    add: boolean,
  ): number {
    const alike = valueClass.byForm.get(form);
    if (alike) {
      const known = alike.find((other) => valueClass.matches(other, instance, number));
      if (known) return known.position;
      // Invalid dates and the like share a form and equal nothing, so a list of them would make the time quadratic.
      if (!valueClass.agree(instance, instance)) return this.placePlain(instance, add);
    }
    if (!add) return -1;
    // A source may fill one Buffer again and again. Its own `slice` would share that memory.
    const kept = {
      instance: isTypedArray(instance) ? Uint8Array.prototype.slice.call(instance) : instance,
      number,
      position: this.size,
    };
    if (alike) alike.push(kept);
    else setIn(this.method, valueClass.byForm, form, [kept]);
    return this.size++;
  }
}

/** What a stage compares: the answers of a key, or else the elements themselves. */
export function indexFor(method: string, { style }: { readonly style: string }): KeyIndex {
  return new KeyIndex(method, style === 'key' ? 'keys' : 'elements');
}

/** A test of whether a key equals `first`. */
export function equalsKey(method: string, first: unknown): (key: unknown) => boolean {
  if (typeof first !== 'object') return (key) => key === first || (key !== key && first !== first);
  const index = new KeyIndex(method, 'keys');
  index.position(first);
  return (key) => index.position(key, false) === 0;
}
