/** A stage, as a view sees it. */
export interface Picker {
  readonly picks?: Picking;
  readonly passesOn?: string;
}

/** Describes how a stage or a reducer selects elements by position alone. The kind `count` only counts the elements. */
export interface Picking {
  readonly kind: 'first' | 'last' | 'drop' | 'dropLast' | 'reverse' | 'count';
  readonly n: number;
  /** The engine gets views through this method, so a bundle in which no operator picks has no code for views. */
  viewOf<S extends Picker>(array: readonly unknown[], stages: S[]): View<S>;
}

/** The part of an array that is left after the leading stages that pick. */
export interface View<S extends Picker> {
  readonly array: readonly unknown[];
  readonly start: number;
  /** The end stays open until a stage bounds it, since a callback may append to the array. */
  readonly end: number;
  readonly size: number;
  /** A stage such as `reverse` has read the array's length, so elements that are appended later are not included. */
  readonly fixed: boolean;
  /** The stages that still have to run. */
  readonly stages: S[];
  snapshot(): unknown[];
}
