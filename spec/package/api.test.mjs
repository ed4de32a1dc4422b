// Pins the public surface. To accept a change, run `npm run api:accept` and commit the report with it.
import { equal } from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import ts from 'typescript';

const require = createRequire(import.meta.url);
const reportFile = new URL('api-report.txt', import.meta.url);
const printer = ts.createPrinter({ removeComments: true });

function declarations(name) {
  const text = readFileSync(new URL(`../../dist/${name}.d.cts`, import.meta.url), 'utf8');
  return `# ${name}.d.cts\n${printer.printFile(ts.createSourceFile(`${name}.d.cts`, text, ts.ScriptTarget.Latest))}`;
}

function names(title, owner) {
  return `# ${title}\n${Object.keys(owner).sort().join('\n')}\n`;
}

test('the public surface is that of the committed report', () => {
  const report = [
    names('entries', require('rubyseq/package.json').exports),
    ...['rubyseq', 'rubyseq/async', 'rubyseq/lodash'].map((entry) => names(entry, require(entry))),
    names('lodash wrapper', require('rubyseq/lodash').prototype),
    ...['index', 'async', 'lodash', 'compat', 'alias', 'tools/plugin', 'core'].map(declarations),
  ].join('\n');
  if (process.argv.includes('--accept')) writeFileSync(reportFile, report);
  equal(report, readFileSync(reportFile, 'utf8'));
});
