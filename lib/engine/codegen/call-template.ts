import type { Callback } from '../../protocol/callback';
import type { Code } from '../../protocol/code';
import type { Loop } from '../../protocol/loop';
import { NOTHING } from '../../protocol/nothing';
import { checkNamed } from '../../protocol/property-name';

const NO_PROPERTIES: unknown = Object.create(null);

/** The template of `invoke`. `self` is the callback in the loop, and `constant` declares a value that every group shares. */
export function writeCall(
  loop: Loop,
  constant: Loop['variable'],
  callback: Callback,
  self: Code<Callback>,
  state?: string | Code,
): string {
  const { value, use } = loop;
  const { style, way, sought, parts } = callback;
  if (sought !== undefined) return `(${value} === ${constant('sought', self.sought)})`;
  if (parts) return callback.inline!(writePartCalls(loop, constant, callback, self), { constant, use }, self);
  if (way === 'name') {
    const name = constant('name', self.given);
    const method = constant('method', self.method);
    // `value?.[name]` would make the JIT box every number.
    const read = `(${value} ?? ${use('NO_PROPERTIES', NO_PROPERTIES)})[${name}]`;
    const found = constant('found', 'undefined');
    const check = `${use('checkNamed', checkNamed)}(${found}, ${value}, ${name}, ${method})`;
    return `((${found} = ${read}) === undefined || typeof ${found} === 'function' ? ${check} : ${found})`;
  }
  const fn = constant(style === 'key' ? 'key' : 'callback', `${self.given}`);
  const callWith = (args: string): string => `${fn}(${style === 'fold' ? `${state}, ` : ''}${args})`;
  let call: string;
  if (way === 'splat') {
    const spread = `${value}.length === 2 ? ${callWith(`${value}[0], ${value}[1]`)} : ${callWith(`...${value}`)}`;
    call = `(!Array.isArray(${value}) ? ${callWith(value)} : ${spread})`;
  } else call = callWith(style === 'key' ? value : `${value}, ${loop.index}`);
  return style === 'fold' ? `(${state} === ${use('NOTHING', NOTHING)} ? ${value} : ${call})` : call;
}

export function writePartCalls(
  loop: Loop,
  constant: Loop['variable'],
  { parts }: Callback,
  self: Code<Callback>,
): string[] {
  return parts!.map((part, i) => writeCall(loop, constant, part, self.parts[i]));
}
