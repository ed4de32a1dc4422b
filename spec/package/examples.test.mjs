// Builds every example of the docs with the plugin, each as an application of its own, and runs it.
import { deepStrictEqual, equal, match, ok } from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect } from 'expect';
import rubyseq from 'rubyseq/plugin';
import { loadSpec } from './load-spec.mjs';
import { root, scratch } from './projects.mjs';

const { SNIPPETS, withAssertions } = loadSpec('docs/snippets.ts');

async function expectFailure(call, expected) {
  const failure = await call().then(
    () => 'no error',
    (error) => `${error.name}: ${error.message}`,
  );
  equal(failure.slice(0, expected.length), expected);
}

Object.assign(globalThis, { expect, expectFailure });
console.log = () => {};

describe('pruned examples', { concurrency: 2 }, () => {
  ok(SNIPPETS.length > 200);
  for (const [index, { name, code }] of SNIPPETS.entries()) {
    test(name, async () => {
      const outfile = join(scratch, `example-${index}.mjs`);
      const { warnings, outputFiles } = await build({
        stdin: { contents: withAssertions(code).text, loader: 'ts', resolveDir: root },
        outfile,
        bundle: true,
        minify: true,
        format: 'esm',
        platform: 'node',
        write: false,
        plugins: [rubyseq.esbuild()],
      });
      deepStrictEqual(warnings, []);
      // `TopN` alone brings no method that could be left out.
      if (!/^new TopN|= new TopN/m.test(code)) match(outputFiles[0].text, /was left out/);
      writeFileSync(outfile, outputFiles[0].contents);
      await import(pathToFileURL(outfile));
    });
  }
});
