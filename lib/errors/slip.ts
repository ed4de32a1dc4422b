/**
 * No value is of this type. It is there for the compiler's message to show, and so say what to do. With no sentence, it
 * is `never`.
 */
export type Slip<Sentence> = Sentence & { readonly slip: never };
