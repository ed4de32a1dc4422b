// The tests of the playground that need no particular screen.
import { deepStrictEqual, doesNotMatch, equal, match, ok } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { before, test } from 'node:test';
import { codeIn, hashOf } from '../../docs/site/playground/links.mjs';

export function playgroundTests(browser, origin, built) {
  let page;
  let runs = 0;
  before(async () => {
    page = await browser.newPage();
    await page.goto(`${origin}/playground.html`);
    await finished();
  });

  const inPlayground = (selector) => page.locator(`.playground ${selector}`);
  const textOf = async (selector) => (await inPlayground(selector).allTextContents()).join('|');
  const status = (text) => inPlayground('[role=status]').filter({ hasText: text }).waitFor();
  const finished = () =>
    inPlayground('[role=status]')
      .filter({ hasNotText: /Running|Loading|by a link/ })
      .waitFor({ state: 'attached' });
  const editor = () => page.getByLabel('Your chain');

  /** Opens code as a link does, and runs it. */
  async function run(code) {
    const marked = `${code}\n// ${runs++}`;
    await page.goto(`${origin}/playground.html${hashOf(marked)}`);
    await status('came by a link');
    await page.getByRole('button', { name: 'Run' }).click();
    await finished();
    return {
      cells: await textOf('td'),
      error: await textOf('[role=alert]'),
      log: await textOf('[role=log]'),
      plan: await textOf('samp'),
      status: await textOf('[role=status]'),
    };
  }

  for (const [code, field, expected] of [
    [
      "import { seq } from 'rubyseq';\ninterface A { n: number }\nconst all: A[] = [{ n: 2 }];\nseq<A>(all).sum('n');",
      'cells',
      /^2$/,
    ],
    ["import _ from 'rubyseq/lodash'; _.sum([1, 2])", 'cells', /^3$/],
    ["import { x } from 'left-pad';\nx()", 'error', /Line 1: .*'left-pad'/],
    ['console.log(seq(flights).count())', 'log', /^20000$/],
    ['for (let i = 0; i < 1e5; i++) console.log(i)', 'log', /199\nOnly the first 200/],
    [
      "[new Set([1]), new Map([[1, 2]]), range(1, 2), new Error('no')]",
      'cells',
      /Set.*1.*\|Map.*1 => 2.*\|.*1\.\.2.*\|Error: no/,
    ],
    ['[{ a: [NaN, 1n, undefined] }]', 'cells', /NaN, 1n, undefined/],
    ["'a'.repeat(900) + 'z'", 'cells', /az/],
    ['seq(flights).partition((f) => f.delay > 15)', 'cells', /^[^|]{1,11000}\|[^|]{1,11000}$/],
    ['\nseq(flights)take(2)', 'error', /^Line 2: SyntaxError/],
    ['seq(flights).take(2))', 'error', /^Line 1: SyntaxError/],
    ['const a = 1;\n\nseq([null]).max();\na', 'error', /^Line 3: TypeError: max/],
    ["Promise.reject(new Error('late')); 1", 'error', /Error: late/],
    ['throw { code: 42 }', 'error', /code: 42/],
    ['const n = seq([1]).map(String).count(); seq([2]).sum(); n', 'plan', /^$/],
    ['seq([1, 2]).take(seq([1]).count()).count()', 'plan', /^Array\(2\) → take\(1\) → count$/],
    ['range(1, null).map((n) => n * 2)', 'cells', /^2\|4\|.*\|200$/],
  ]) {
    test(`${JSON.stringify(code)} shows its ${field}`, async () => match((await run(code))[field], expected));
  }

  test('each run starts clean', async () => {
    await run(
      "Seq.define('maxBy', () => 'changed'); setTimeout(() => { throw 1; }, 300); setTimeout(() => { while (true); }, 400)",
    );
    const { cells, error } = await run(
      "await new Promise((resolve) => setTimeout(resolve, 600)); seq(['a']).maxBy('length')",
    );
    deepStrictEqual([cells, error], ['a', '']);
  });

  test('a reload and Back keep the code that was typed, and run it', async () => {
    await editor().fill("'typed'");
    const shown = () => inPlayground('td').filter({ hasText: 'typed' }).waitFor();
    await shown();
    await page.reload();
    await shown();
    await page.getByRole('link', { name: 'Tutorial' }).first().click();
    await page.getByRole('heading', { level: 1, name: 'Tutorial' }).waitFor();
    await page.goBack();
    await shown();
  });

  test('code from a link waits for Run, even after an edit', async () => {
    await page.goto(`${origin}/playground.html${hashOf("'linked'")}`);
    await status('came by a link');
    await editor().pressSequentially(' ');
    await page.waitForTimeout(1500);
    deepStrictEqual([await textOf('td'), (await editor().textContent()).trim()], ['', "'linked'"]);
  });

  test('code cannot reach a server', async (t) => {
    let connections = 0;
    const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    t.after(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { cells } =
      await run(`const tries = [() => fetch('${url}', { mode: 'no-cors' }), () => importScripts('${url}'), () => eval("import('${url}')")];
      (await Promise.allSettled(tries.map(async (attempt) => attempt()))).map(({ status }) => status)`);
    deepStrictEqual([cells, connections], ['rejected|rejected|rejected', 0]);
  });

  test('the editor is dark in dark mode, and the list of examples shows its focus', async () => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.reload();
    const style = (locator, name) =>
      locator.evaluate(
        (element, property) => element.ownerDocument.defaultView.getComputedStyle(element)[property],
        name,
      );
    const channels = (await style(inPlayground('.cm-editor'), 'backgroundColor')).match(/\d+/g);
    ok(channels.length === 3 && channels.every((channel) => channel < 80), String(channels));
    await page.getByRole('button', { name: 'Run' }).press('Shift+Tab');
    equal(await style(page.getByLabel('Example'), 'outlineStyle'), 'solid');
  });

  test("a wrong address gives the site's own page", async () => {
    equal((await page.goto(`${origin}/docs/nowhere`)).status(), 404);
    await page.getByText('page not found').waitFor();
  });

  test('every example that the manual links to runs, and throws only if it says so', async () => {
    const files = readdirSync(built, { recursive: true }).filter((file) => file.endsWith('.html'));
    const links = files.flatMap((file) => [
      ...readFileSync(`${built}/${file}`, 'utf8').matchAll(/playground\.html(#code=[^"]+)/g),
    ]);
    ok(links.length > 250, `${links.length} links`);
    const failures = [];
    for (const code of links.map(([, hash]) => codeIn(hash))) {
      const outcome = await run(code);
      doesNotMatch(outcome.status, /Stopped/, code);
      const claim = /\/\/ throws (\w+)/.exec(code)?.[1];
      if (claim ? !outcome.error.includes(claim) : outcome.error) failures.push([code.slice(-200), outcome.error]);
    }
    deepStrictEqual(failures, []);
  });
}
