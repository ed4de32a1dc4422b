import { transformSync } from 'esbuild';
import MagicString from 'magic-string';
import { callsOf, nameDeclaredBy } from './syntax-nodes.mjs';

/** Replaces each `kernel(fn)` by the function and its text, so that nothing has to read a function's text at run time. */
export function kernelTexts() {
  return {
    name: 'kernel-texts',
    transform(code, id) {
      if (!id.endsWith('kernels.ts')) return null;
      const text = new MagicString(code);
      const program = this.parse(code);
      const functions = program.body.map((statement) => statement.declaration ?? statement);
      const calls = callsOf('kernel', program);
      const sources = calls.map(({ arguments: [{ name }] }) => {
        const { start, end } = functions.find((statement) => nameDeclaredBy(statement) === name);
        return code.slice(start, end);
      });
      // Minified together they get the same short names, and so compress better.
      const minified = transformSync(`use(${sources.join(',')})`, { minify: true, target: 'es2015' }).code;
      this.parse(minified).body[0].expression.arguments.forEach(({ start, end }, i) => {
        const inline = JSON.stringify(minified.slice(start, end));
        text.overwrite(calls[i].start, calls[i].end, `{ run: ${calls[i].arguments[0].name}, inline: ${inline} }`);
      });
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
