// What lodash's functions are meant to get. At run time they take anything, `null` included, and coerce it.
// Users get their types from `@types/lodash`.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the seam between those types and this code
export type Value = any;
export type Fn = (this: Value, ...args: Value[]) => Value;
export type Key = string | symbol;

/** An array, or anything with a length and indexes. */
export type List = Value[];
/** An object whose properties are read or written. */
export type Properties = Record<PropertyKey, Value>;
export type Collection = List | Properties | null | undefined;

/** `'a[0].b'`, or `['a', 0, 'b']`. */
export type Path = PropertyKey | readonly PropertyKey[];
/** A function, or its shorthand: a path to read, a `[path, value]` pair or an object to match, or nothing for identity. */
export type Iteratee = Fn | Path | readonly [Path, unknown] | Properties | null | undefined;
/** Decides a step itself, unless it returns `undefined`. */
export type Customizer = Fn | undefined;
export type Comparator = ((a: Value, b: Value) => unknown) | undefined;

/** A count, an index or an amount. */
export type Numeric = number | undefined;
export type Text = string | null | undefined;
/** Set when the function is itself an iteratee, and so gets arguments that were not meant for it. */
export type CallGuard = unknown;
