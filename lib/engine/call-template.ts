import type { Callback } from '../protocol/callback';
import type { Code } from '../protocol/code';
import type { Loop, Part } from '../protocol/loop';
import { NOTHING } from '../protocol/nothing';
import { checkNamed } from '../protocol/property-name';

const NO_PROPERTIES: unknown = Object.create(null);

/** The template of `invoke`. `constant` declares a value that is the same for every group. */
export function writeCall(
  loop: Loop<Part>,
  constant: Loop['variable'],
  callback: Callback | undefined,
  state: string | Code | undefined,
): string {
  const { self, value, use } = loop;
  if (!callback) return value;
  const { given, style, splat, sought } = callback;
  if (sought !== undefined) return `(${value} === ${constant('sought', self.callback.sought)})`;
  if (typeof given !== 'function') {
    const name = constant('name', self.callback.given);
    const method = constant('method', self.callback.method);
    // `value?.[name]` would make the JIT box every number.
    const found = `(${value} ?? ${use('NO_PROPERTIES', NO_PROPERTIES)})[${name}]`;
    return `${use('checkNamed', checkNamed)}(${found}, ${value}, ${name}, ${method})`;
  }
  const fn = constant(style === 'key' ? 'key' : 'callback', `${self.callback.given}`);
  const callWith = (args: string): string => `${fn}(${style === 'fold' ? `${state}, ` : ''}${args})`;
  let call: string;
  if (splat) {
    const spread = `${value}.length === 2 ? ${callWith(`${value}[0], ${value}[1]`)} : ${callWith(`...${value}`)}`;
    call = `(!Array.isArray(${value}) ? ${callWith(value)} : ${spread})`;
  } else call = callWith(style === 'key' ? value : `${value}, ${loop.index}`);
  return style === 'fold' ? `(${state} === ${use('NOTHING', NOTHING)} ? ${value} : ${call})` : call;
}
