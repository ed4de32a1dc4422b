// Serves the built site. `vitepress preview` compresses each response with Brotli, which takes seconds for the playground.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

const root = fileURLToPath(new URL('.', import.meta.url));
const built = `${root}.vitepress/dist`;

/** Answers a wrong address with the site's own page, as a static host does. */
function notFound(request, response, next) {
  if (request.url.includes('.html') && existsSync(built + request.url.split('?')[0])) return next();
  response.writeHead(404, { 'Content-Type': 'text/html' }).end(readFileSync(`${built}/404.html`));
}

const plugins = [{ name: 'not-found', configurePreviewServer: (server) => () => server.middlewares.use(notFound) }];
const server = await preview({ root, appType: 'mpa', build: { outDir: built }, plugins });
server.printUrls();

export default server;
