/**
 * A type that no value has. It exists so that the compiler prints `Sentence`, which tells the user how to fix the call.
 * If `Sentence` is `never`, so is this type.
 */
export type Slip<Sentence> = Sentence & { readonly slip: never };
