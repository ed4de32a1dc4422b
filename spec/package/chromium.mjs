import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Starts the Chromium that is at the CHROMIUM variable, or on the PATH. */
export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to the path of a Chromium browser.');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

const PAGE = '<meta charset="utf-8"><body><script type="module" src="/main.mjs"></script></body>';

/** Serves a folder while `visit` runs on its URL. Its page, unless it has one, loads `main.mjs`. */
export async function serving(folder, visit) {
  const server = createServer(({ url }, response) => {
    const file = join(folder, url === '/' ? 'index.html' : basename(url));
    response.setHeader(
      'Content-Type',
      url === '/' ? 'text/html' : url.endsWith('css') ? 'text/css' : 'text/javascript',
    );
    response.end(existsSync(file) ? readFileSync(file) : url === '/' ? PAGE : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return visit(`http://127.0.0.1:${server.address().port}/`).finally(() => server.close());
}

/** The first line that a page logs. It rejects if the page fails first. */
export async function firstLog(browser, url) {
  const page = await browser.newPage();
  const logged = new Promise((resolve, reject) => {
    page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
    page.on('pageerror', reject);
    setTimeout(() => reject(new Error(`${url} logged nothing.`)), 60_000).unref();
  });
  const [text] = await Promise.all([logged, page.goto(url)]).finally(() => page.close());
  return text;
}
