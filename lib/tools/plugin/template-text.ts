import { memberOf } from './leads';

/** What the code in a template of `_.template` can call. */
export interface TemplateReach {
  readonly names: readonly string[];
  /** It makes a chain, which it may pass to other code. */
  readonly escapes: boolean;
}

/** Each `_` in a text, with the name of the member that it calls, if it calls one or is called itself. */
const USE_OF_LODASH = /(?<![\w$])_(?![\w$])(?:\.(\w+))?(\()?/g;

/** Reads a template's text. It gives `undefined` if the text may call any method. */
export function reachOf(text: string): TemplateReach | undefined {
  // An escape sequence may spell `_`.
  if (text.includes('\\u')) return undefined;
  let escapes = false;
  for (const [, name, isCalled] of text.matchAll(USE_OF_LODASH)) {
    const kind = name === undefined ? 'chain' : memberOf({ kind: 'lodash' }, name)?.kind;
    if (!isCalled || (kind !== undefined && (kind !== 'chain' || text.includes('[')))) return undefined;
    escapes ||= kind === 'chain';
  }
  // The code for `<%- … %>` calls `_.escape`.
  return { names: ['escape', ...(text.match(/\w+/g) ?? [])], escapes };
}
