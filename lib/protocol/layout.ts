/**
 * One step into an element: to a position of a tuple, or to each member of a collection. `'tuple'` puts a value that is
 * not an array into one, as `tuple()` does.
 */
export type Step = number | 'each' | 'tuple';

/** A place within an element, as the steps that lead to it. No step at all is the element itself. */
export type Place = readonly Step[];

/** A stage moves the value at `from`, in an element that it reads, to `to` in an element that it yields. */
export interface Move {
  readonly from?: Place;
  readonly to: Place;
  /** Some such values never arrive, as the rows that a join does not match. */
  readonly partly?: boolean;
}

/**
 * What a stage makes its new elements of. An async run follows streams through the stages by their layouts. It never
 * closes a stream that has yet to pass a stage with no layout.
 */
export interface Layout {
  /** What it keeps of each element of its input. */
  readonly kept?: readonly Move[];
  /** Where it puts its callback's answer. */
  readonly answer?: Place;
  /** Where it puts an element of one of its other `sources`. */
  other?(source: number): Move;
}

const FIRST: Move = { to: [0] };

/** It yields its callback's answers. */
export const ANSWERS: Layout = { answer: [] };

/** It yields `[element, something else]`. */
export const PAIRED: Layout = { kept: [FIRST] };

/** It yields `[element, answer]`. */
export const WITH_ANSWER: Layout = { kept: [FIRST], answer: [1] };

/** It yields `[element, neighbour]`. The element at one edge is no neighbour. */
export const WITH_NEIGHBOUR: Layout = { kept: [FIRST, { to: [1], partly: true }] };

/** It yields `[element, match]`, where the match is of its other source. */
export const WITH_MATCH: Layout = { kept: [FIRST], other: () => ({ to: [1], partly: true }) };

/** It yields a tuple of an element and one of each other source. */
export const SIDE_BY_SIDE: Layout = { kept: [FIRST], other: (source) => ({ to: [source + 1] }) };

/** It yields arrays of its elements. */
export const BATCHED: Layout = { kept: [{ to: ['each'] }] };

/** It yields its elements, and those of its other sources, as they are. */
export const COMBINED: Layout = { kept: [{ to: [] }], other: () => ({ to: [] }) };
