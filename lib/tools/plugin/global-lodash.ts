// Under webpack lodash sets the global `_`, which a module can then read with no import.
import type { AnyNode } from 'acorn';
import type { Lead } from './leads';
import { calleeName, isAssigned, nameOf, type Linked } from './syntax';
import type { Tracer } from './tracer';

export const HAS_UNDERSCORE = /(?<![\w$])_(?![\w$])/;

const GLOBAL_OBJECTS: unknown[] = ['window', 'globalThis', 'self', 'global', 'root'];
const LODASH: Lead = { kind: 'lodash' };

/**
 * Follows each read of the global `_` with `tracer`. Any object may be the global one, as a parameter `$window` is, so the
 * property `_` of other objects is followed too, with `guessing`.
 */
export function followGlobalLodash(nodes: readonly Linked[], tracer: Tracer, guessing: Tracer): void {
  const tracerFor = (owner: AnyNode | null | undefined): Tracer =>
    owner && GLOBAL_OBJECTS.includes(nameOf(owner)) ? tracer : guessing;
  for (const node of tracer.scopes.globals) if (nameOf(node) === '_') tracer.follow(node, LODASH);
  for (const node of nodes) {
    const { parent } = node;
    if (node.type === 'MemberExpression' && calleeName(node) === '_') {
      const follower = tracerFor(node.object);
      if (follower === tracer || !isAssigned(node)) follower.follow(node, LODASH);
    } else if (node.type === 'Property' && parent.type === 'ObjectPattern' && nameOf(node.key, node.computed) === '_') {
      const owner = parent.parent.type === 'VariableDeclarator' ? parent.parent.init : undefined;
      tracerFor(owner).bind(node.value as never, LODASH);
    }
  }
}
