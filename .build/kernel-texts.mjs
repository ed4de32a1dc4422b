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
      for (const call of callsOf('kernel', program)) {
        const [{ name }] = call.arguments;
        const { start, end } = functions.find((statement) => nameDeclaredBy(statement) === name);
        const minified = transformSync(code.slice(start, end), { minify: true, target: 'es2015' }).code.trim();
        text.overwrite(call.start, call.end, `{ run: ${name}, inline: ${JSON.stringify(minified)} }`);
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
