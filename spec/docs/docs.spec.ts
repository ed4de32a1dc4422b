import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/datasets';
import { PLANNING, STAGES, TERMINALS } from '../support/method-table';
import {
  PAGES,
  read,
  REFERENCE_PAGES,
  REPORTS_PROGRAM,
  SNIPPETS,
  SOURCES,
  terminated,
  withAssertions,
} from './snippets';

const AsyncFunction = (async () => {}).constructor;

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => {}));

async function expectFailure(call, expected) {
  expect(
    await call().then(
      () => 'no error',
      (error) => `${error.name}: ${error.message}`.slice(0, expected.length),
    ),
  ).toBe(expected);
}

test.each(SNIPPETS)('the example at $name gives what it shows', async ({ code }) => {
  const { text, claims } = withAssertions(code);
  expect(claims).toBeGreaterThan(0);
  expect(claims).toBe(code.match(/\/\/ (=>|throws) /g).length);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, esModuleInterop: true };
  const script = ts.transpileModule(text, { compilerOptions }).outputText;
  await new AsyncFunction('require', 'exports', 'expect', 'expectFailure', script)(require, {}, expect, expectFailure);
});

test('every example type-checks against the built package', () => {
  // Examples open `Seq`, so all share one program, as the files of an application do.
  const files = new Map(SNIPPETS.map(({ code }, i) => [join(ROOT, `example-${i}.mts`), terminated(code)]));
  files.set(join(ROOT, 'reports.mts'), REPORTS_PROGRAM);
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
    skipLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  Object.assign(host, {
    readFile: (name) => files.get(name) ?? readFile(name),
    fileExists: (name) => files.has(name) || fileExists(name),
  });
  const problems = ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map(({ file, messageText }) => {
      const where = SNIPPETS[[...files.keys()].indexOf(file?.fileName)]?.name ?? file?.fileName;
      return `${where}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  expect(problems).toEqual([]);
});

test('every method and alias has an example of its own', () => {
  const examples = SNIPPETS.filter(({ name }) => name.startsWith('lib'))
    .map(({ code }) => code)
    .join();
  const names = Object.entries({ ...STAGES, ...TERMINALS, ...PLANNING }).flatMap(([name, row]) => [
    name,
    ...(row.aliases ?? []),
  ]);
  // `JSON.stringify` is what calls `toJSON`.
  expect(names.filter((name) => !examples.includes(`.${name}(`))).toEqual(['toJSON']);
  expect(SOURCES.flatMap((file) => read(file).match(/@example/g) ?? [])).toHaveLength(
    SNIPPETS.filter(({ name }) => name.startsWith('lib')).length,
  );
});

/** The anchors of a page's headings, as GitHub makes them. */
const anchorsIn = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each([...PAGES, ...REFERENCE_PAGES])('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)# ]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
