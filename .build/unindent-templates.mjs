import MagicString from 'magic-string';

function templateTextsIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return node.type === 'TemplateElement' ? [node] : Object.values(node).flatMap(templateTextsIn);
}

/** A minifier has to keep the indentation within the templates of loops, which the loop writer throws away. */
export function unindentTemplates() {
  return {
    name: 'unindent-templates',
    renderChunk(code, { name }) {
      if (name !== 'core' && name !== 'base') return null;
      const text = new MagicString(code);
      for (const { start, end } of templateTextsIn(this.parse(code))) {
        for (const { 0: spaces, index } of code.slice(start, end).matchAll(/(?<=\n) +/g)) {
          text.remove(start + index, start + index + spaces.length);
        }
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
