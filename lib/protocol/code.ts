declare const STANDS_FOR: unique symbol;

/** An expression of a generated loop whose value is a `T`. Each member is the expression that reads it. */
export type Code<T = unknown> = { readonly [STANDS_FOR]: true } & (T extends object
  ? { readonly [Member in keyof T]-?: Code<NonNullable<T[Member]>> }
  : unknown);

/**
 * Gives an expression a type, so that the compiler sees the members which a template names: `${code<Total>(x).sum}`
 * writes `x.sum`.
 */
export function code<T>(text: string | Code): Code<T> {
  const get = (_target: object, member: string | symbol): unknown => {
    if (typeof member === 'symbol') return () => String(text);
    return code(Number.isInteger(Number(member)) ? `${text}[${member}]` : `${text}.${member}`);
  };
  return new Proxy({}, { get }) as Code<T>;
}
