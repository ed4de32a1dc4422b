// Reads the built site in Chromium, on a wide screen and on a phone. `npm run docs` builds it.
/* global document, innerHeight */
import { deepStrictEqual, equal, match, ok } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { EXAMPLES } from '../../docs/site/playground/examples.mjs';
import server from '../../docs/site/serve.mjs';
import { launchChromium } from '../package/chromium.mjs';
import { playgroundTests } from './playground.mjs';
import { referenceTests } from './reference.mjs';

const site = fileURLToPath(new URL('../../docs/site', import.meta.url));

const { origin } = new URL(server.resolvedUrls.local[0]);
const browser = await launchChromium();
after(() => Promise.all([browser.close(), server.close()]));

for (const [screen, viewport] of Object.entries({
  'a wide screen': { width: 1280, height: 900 },
  'a phone': { width: 360, height: 740 },
})) {
  describe(`on ${screen}`, () => {
    const faults = [];
    let page;
    before(async () => {
      page = await browser.newPage({ viewport });
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('response', (response) => response.status() >= 400 && faults.push(`missing ${response.url()}`));
      await page.route(
        (url) => url.origin !== origin,
        (route) => faults.push(`asked for ${route.request().url()}`) && route.abort(),
      );
    });

    const fitsTheScreen = () => page.locator('html').evaluate((html) => html.scrollWidth <= html.clientWidth);
    const inPlayground = (selector) => page.locator(`.playground ${selector}`);
    const status = (text) => inPlayground('[role=status]').filter({ hasText: text }).waitFor();
    const cells = () => inPlayground('td').allTextContents();
    const write = (code) => page.getByLabel('Your chain').fill(code);

    test('every page loads, and fits', async () => {
      const pages = readdirSync(`${site}/pages`, { recursive: true }).filter((file) => file.endsWith('.md'));
      ok(pages.length > 25);
      for (const file of pages) {
        await page.goto(`${origin}/${file.replace(/md$/, 'html')}`);
        await page.locator('main h1').waitFor();
        ok(await fitsTheScreen(), file);
      }
    });

    test('the navigation leads to a topic, and the search finds a method', async () => {
      await page.goto(origin, { waitUntil: 'networkidle' });
      if (viewport.width < 960) await page.getByRole('button', { name: 'Menu' }).click();
      await page.locator('.VPSidebar').getByRole('link', { name: 'Joins' }).click();
      await page.getByRole('heading', { level: 1, name: 'Joins' }).waitFor();
      await page.getByRole('button', { name: 'Search' }).click();
      await page.getByRole('searchbox').fill('maxBy');
      await page.locator('.VPLocalSearchBox .selected[href$="#maxby"]').click();
      await page.waitForFunction(() => {
        const { top } = document.querySelector('h2#maxby')?.getBoundingClientRect() ?? {};
        return top > 0 && top < innerHeight / 2;
      });
    });

    test('the navigation leads to the reference, and from there to an entry', async () => {
      await page.goto(origin, { waitUntil: 'networkidle' });
      if (viewport.width < 768) await page.getByRole('button', { name: 'mobile navigation' }).click();
      await page.locator('header').getByRole('link', { name: 'Reference' }).filter({ visible: true }).click();
      await page.locator('main').getByRole('link', { name: 'findIndex' }).click();
      await page.getByText('not the -1 of').waitFor();
    });

    test('the playground shows a table, the plan, and the rows that were read', async () => {
      await page.goto(`${origin}/playground.html`);
      await status('Read 20,000 flights, and gave 5 rows');
      deepStrictEqual((await cells()).slice(0, 2), ['2001/02/25 14:50', '522']);
      equal(await inPlayground('samp').textContent(), 'Array(20000) → maxBy');
      await write("seq(flights).filter((f) => f.delay > 120).map('delay').take(2)");
      await status('Read 73 flights, and gave 2 rows');
      deepStrictEqual(await cells(), ['173', '159']);
      equal(await inPlayground('samp').textContent(), 'Array(20000) → filter → map → take(2)');
      await write('seq(flights)');
      await status('The first 100 are shown');
      ok(await fitsTheScreen());
    });

    test('each example gives what it is there to show', async () => {
      const outcomes = [];
      for (const name of Object.keys(EXAMPLES)) {
        await write("'between'");
        await inPlayground('td').filter({ hasText: 'between' }).waitFor();
        await page.getByLabel('Example').selectOption(name);
        await inPlayground('td').filter({ hasText: 'between' }).waitFor({ state: 'detached' });
        const lines = await inPlayground('[role]:is(p)').allTextContents();
        outcomes.push(lines.join('').match(/gave \d+|TypeError.+no property "dealy"|Stopped after 3 seconds/)?.[0]);
      }
      deepStrictEqual(outcomes.slice(0, 5), ['gave 5', 'gave 2', 'gave 10', 'gave 5', 'gave 3']);
      match(outcomes.slice(5).join(), /^TypeError.+,Stopped/);
    });

    test('an endless loop is stopped, and the next chain runs', async () => {
      await write('Seq.produce(1, (n) => n + 1).count((n) => n < 0); 1');
      await inPlayground('[role=alert]').filter({ hasText: 'endless' }).waitFor();
      await write('while (true);');
      await status('Stopped after 3 seconds');
      await write('range(1, 4).sum()');
      await status('Read 0 flights, and gave 1 row.');
      deepStrictEqual(await cells(), ['10']);
    });

    test("the README's first examples can be pasted in, with their imports, comments and await", async () => {
      const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
      await write(/```ts\n(.+?)```/s.exec(readme)[1]);
      await inPlayground('td').filter({ hasText: 'down' }).waitFor();
      match(await inPlayground('samp').textContent(), /lines → last$/);
      await write('const flights = await asyncSeq([4, 5]).toArray()\nseq(flights).sum()');
      await inPlayground('td').filter({ hasText: '9' }).waitFor();
    });

    test('results and errors are text, never HTML', async () => {
      const html = '<img src="/none">';
      await write(`[{ '${html}': '${html}' }]`);
      await inPlayground('td').filter({ hasText: html }).waitFor();
      equal(await inPlayground('th').textContent(), html);
      await write(`throw new Error('${html}')`);
      await inPlayground('[role=alert]').filter({ hasText: html }).waitFor();
      await write('seq(flights.');
      await inPlayground('[role=alert]').filter({ hasText: 'SyntaxError' }).waitFor();
    });

    test('nothing failed, and nothing was asked of another host', () => deepStrictEqual(faults, []));
  });
}

describe('the reference', () => referenceTests(browser, origin, `${site}/.vitepress/dist`));
describe('the playground', () => playgroundTests(browser, origin, `${site}/.vitepress/dist`));
