import MagicString from 'magic-string';
import { nameDeclaredBy, nodesIn } from './syntax-nodes.mjs';

const PLAIN = new Set(['Literal', 'Identifier', 'ArrowFunctionExpression', 'FunctionExpression']);

/** Each top-level declaration, with the statements after it that complete it, such as `include(Seq, …)`. */
function declarationsIn({ body }, chunk) {
  const found = [];
  for (const statement of body) {
    if (statement.type.endsWith('Declaration')) {
      found.push({ statement, completions: [] });
      continue;
    }
    const name = nameDeclaredBy(found.at(-1).statement);
    if (!nodesIn(statement).some((node) => node.name === name)) {
      throw new Error(`A top-level statement after ${name} in ${chunk} must follow the declaration that it completes.`);
    }
    found.at(-1).completions.push(statement);
  }
  return found;
}

/** The calls in an expression, if nothing else in it could have an effect; otherwise `undefined`. */
function callsIn(node) {
  if (PLAIN.has(node.type)) return [];
  const isCall = node.callee?.type === 'Identifier';
  const isLiteral = node.type === 'ArrayExpression' || node.properties?.every(({ computed }) => computed === false);
  if (!isCall && !isLiteral) return undefined;
  const inner = (node.arguments ?? node.elements ?? node.properties.map(({ value }) => value)).map(callsIn);
  return inner.includes(undefined) ? undefined : [...(isCall ? [node] : []), ...inner.flat()];
}

function markPure(text, init) {
  const calls = init ? callsIn(init) : [];
  if (calls) for (const { start } of calls) text.prependRight(start, '/* @__PURE__ */ ');
  else text.prependRight(init.start, '/* @__PURE__ */ (() => (').appendLeft(init.end, '))()');
}

/**
 * Rewrites a chunk so that it has only declarations, and marks each as pure, so that a bundler can drop the unused
 * ones.
 */
export function pureInitialisers() {
  return {
    name: 'pure-initialisers',
    renderChunk(code, chunk) {
      const text = new MagicString(code);
      for (const { statement, completions } of declarationsIn(this.parse(code), chunk.name)) {
        // A bundler assumes that a computed key has a side effect.
        const hasComputedKey =
          statement.type === 'ClassDeclaration' && statement.body.body.some(({ computed }) => computed);
        if (completions.length > 0 || hasComputedKey) {
          const name = nameDeclaredBy(statement);
          text.prependRight(statement.start, `const ${name} = /* @__PURE__ */ (() => {\n`);
          text.appendLeft((completions.at(-1) ?? statement).end, `\nreturn ${name};\n})();`);
          continue;
        }
        for (const { id, init } of statement.declarations ?? []) {
          if (id.type !== 'Identifier') throw new Error(`No bundler drops a top-level pattern, as in ${chunk.name}.`);
          markPure(text, init);
        }
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
