// Runs all three entries in Chromium.
import { deepStrictEqual, equal } from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, before, test } from 'node:test';
import { launchChromium } from './chromium.mjs';

const EXPECTED = {
  sum: 5_000_100_000,
  top: [100_000, 99_999],
  pulled: 100_000,
  streamed: [
    [1, 4],
    [0, 2],
  ],
  aborted: 'TimeoutError',
  lodash: [{ n: 100_000 }, { n: 99_999 }],
  shared: true,
};

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (searchParams.has('csp')) response.setHeader('Content-Security-Policy', "script-src 'self'");
  if (pathname === '/')
    return response.setHeader('Content-Type', 'text/html').end('<script type="module" src="/page.mjs"></script>');
  const file = new URL(pathname === '/page.mjs' ? 'page.mjs' : `../../dist${pathname}`, import.meta.url);
  if (!/^\/[\w-]+\.mjs$/.test(pathname) || !existsSync(file)) return response.writeHead(404).end();
  return response.setHeader('Content-Type', 'text/javascript').end(readFileSync(file));
});
let browser;

before(async () => {
  browser = await launchChromium();
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

after(async () => {
  await browser?.close();
  server.close();
});

async function visit(query) {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`);
  const report = JSON.parse(await page.textContent('output'));
  deepStrictEqual(report.results, EXPECTED);
  return report.violations;
}

test('as it is', async () => equal(await visit(''), 0));

test("under script-src 'self', where it tries to compile just once", async () => equal(await visit('csp'), 1));

test('with compile: false, where no violation is reported', async () => equal(await visit('csp&interpret'), 0));
