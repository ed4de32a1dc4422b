import MagicString from 'magic-string';
import { nodesIn } from './syntax-nodes.mjs';

/** A minifier has to keep the indentation within the templates of loops, which the loop writer throws away. */
export function unindentTemplates() {
  return {
    name: 'unindent-templates',
    renderChunk(code, { name }) {
      if (name !== 'core' && name !== 'base') return null;
      const text = new MagicString(code);
      const templateTexts = nodesIn(this.parse(code)).filter(({ type }) => type === 'TemplateElement');
      for (const { start, end } of templateTexts) {
        for (const { 0: spaces, index } of code.slice(start, end).matchAll(/(?<=\n) +/g)) {
          text.remove(start + index, start + index + spaces.length);
        }
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
