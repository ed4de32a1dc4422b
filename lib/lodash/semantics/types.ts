// These types describe the arguments that lodash's functions are meant to get. At run time the functions accept
// anything, including `null`, and coerce it. Users get their types from `@types/lodash`.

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
/**
 * A function that overrides one step of a clone, a merge or a comparison. It returns `undefined` to use the default.
 */
export type Customizer = Fn | undefined;
export type Comparator = ((a: Value, b: Value) => unknown) | undefined;

/** A count, an index or an amount. */
export type Numeric = number | undefined;
export type Text = string | null | undefined;
/**
 * A parameter that is set only when the function is used as an iteratee, as in `_.map(lists, _.take)`. It tells the
 * function to ignore its extra arguments.
 */
export type CallGuard = unknown;
