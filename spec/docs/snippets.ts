import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/datasets';

const filesIn = (folder, extension, recursive) =>
  readdirSync(join(ROOT, folder), { recursive })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

export const PAGES = ['README.md', ...filesIn('docs', '.md', false), ...filesIn('docs/guide', '.md', false)];
export const REFERENCE_PAGES = filesIn('docs/methods', '.md', false);
export const SOURCES = filesIn('lib', '.ts', true);
export const read = (file) => readFileSync(join(ROOT, file), 'utf8');

/** Doc comments leave these imports out, and so may pages. */
const IMPORTS = {
  rubyseq: ['seq', 'range', 'desc', 'byValue', 'configure', 'Seq', 'TopN', 'SizeError'],
  'rubyseq/async': ['asyncSeq', 'AsyncSeq'],
};

function withImports(code) {
  if (/^import .*'rubyseq/m.test(code)) return code;
  const imports = Object.entries(IMPORTS).map(([entry, names]) => `import { ${names} } from '${entry}';`);
  return `${imports.join('')}import _ from 'rubyseq/lodash';\n${code}`;
}

function matchesIn(files, pattern, toCode) {
  return files.flatMap((file) => {
    const text = read(file);
    return [...text.matchAll(pattern)].map((match) => ({
      name: `${file}:${text.slice(0, match.index).split('\n').length}`,
      code: withImports(toCode(match)),
    }));
  });
}

const cellCode = (cell) => cell.replaceAll('\\|', '|');

const BLOCK = /^```(?:ts|js)\n([^]*?)^```/gm;
const TUTORIAL = 'docs/tutorial.md';

/** A result may stand below its call, on one or more lines of comment. This puts it beside the call. */
const withResultsBeside = (code) =>
  code.replace(/\n\/\/ (=>|throws) .*(\n\/\/( {2}.*| [\]}]+))*/g, (lines) => ` //${lines.replace(/\n\/\/ */g, ' ')}`);

/** Each step of the tutorial goes on from those before it, so together they are one example. */
const tutorial = [...read(TUTORIAL).matchAll(BLOCK)].map(([, code]) => withResultsBeside(code)).join('');

/** Every example: `ts` blocks, `@example`s, and table rows whose last two or three cells are calls and their result. */
export const SNIPPETS = [
  { name: TUTORIAL, code: tutorial },
  ...matchesIn(
    PAGES.filter((page) => page !== TUTORIAL),
    BLOCK,
    (match) => withResultsBeside(match[1]),
  ),
  ...matchesIn(SOURCES, /@example\n([^]*?) *\*\//g, (match) => match[1].replace(/^ *\* ?/gm, '')),
  ...matchesIn(
    ['docs/from-ruby.md'],
    /^\| `.+?` +\| `(.+?)` +\| `(.+?)` +\|$/gm,
    ([, call, result]) => `${cellCode(call)} // => ${result}`,
  ),
  ...matchesIn(
    ['docs/seq-for-lodash-users.md'],
    /^\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\|$/gm,
    ([, theirs, ours, result]) => [theirs, ours].map((call) => `${cellCode(call)}; // => ${result}`).join('\n'),
  ),
];

const reportsPage = read('docs/reports.md');

export const REPORTS = [...reportsPage.matchAll(/^## (.*)\n\n```sql\n([^]*?)```\n\n```typescript\n([^]*?)```/gm)].map(
  ([, title, sql, chain]) => ({ title, sql, chain }),
);

/** The reports as one program, to be type-checked. */
export const REPORTS_PROGRAM = withImports(reportsPage.match(/(?<=```typescript\n)[^]*?(?=```)/g).join(''));

const CLAIM = /^;? *\/\/ (=>|throws) (.*)$/m;

/** Ends each claimed line with a semicolon, so that a next line that starts with a bracket stands alone. */
export const terminated = (code) => code.replace(/;? \/\/ (=>|throws) /g, '; // $1 ');

/** Turns each `call // => result` and `call // throws Error: message` into an assertion. */
export function withAssertions(code) {
  let text = terminated(code);
  let claims = 0;
  for (const statement of ts
    .createSourceFile('snippet.ts', text, ts.ScriptTarget.Latest, true)
    .statements.toReversed()) {
    const claim = CLAIM.exec(text.slice(statement.end).split('\n')[0]);
    if (!claim) continue;
    const call = statement.expression.getText();
    const assertion =
      claim[1] === '=>'
        ? `expect(${call}).toEqual(${claim[2]});`
        : `await expectFailure(async () => ${call}, ${JSON.stringify(claim[2])});`;
    text = text.slice(0, statement.getStart()) + assertion + text.slice(statement.end + claim[0].length);
    claims++;
  }
  return { text, claims };
}
