import MagicString from 'magic-string';

const PLAIN = new Set(['Literal', 'Identifier', 'ArrowFunctionExpression', 'FunctionExpression']);

/** Tells bundlers that, in these chunks, a top-level constant can be dropped if it is unused, whatever computes it. */
export function pureInitialisers(chunks) {
  return {
    name: 'pure-initialisers',
    renderChunk(code, { name }) {
      if (!chunks.includes(name)) return null;
      const text = new MagicString(code);
      const declarations = this.parse(code).body.flatMap((statement) => statement.declarations ?? []);
      for (const { init } of declarations) {
        if (!init || PLAIN.has(init.type)) continue;
        const isSimpleCall = init.callee?.type === 'Identifier' && init.arguments.every(({ type }) => PLAIN.has(type));
        text.prependRight(init.start, isSimpleCall ? '/* @__PURE__ */ ' : '/* @__PURE__ */ (() => (');
        if (!isSimpleCall) text.appendLeft(init.end, '))()');
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
