/** Marks the absence of an element, where `undefined` could be one. */
export const NOTHING: unique symbol = Symbol();
