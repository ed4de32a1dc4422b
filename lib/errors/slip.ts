/** No value is of this type. It is there for the compiler's message to show, and so say what to do. */
export interface Slip<Sentence extends string> {
  readonly slip: [Sentence, never];
}
