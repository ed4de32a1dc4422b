// Serves the built site. `vitepress preview` compresses each response with Brotli, which takes seconds for the playground.
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

const root = fileURLToPath(new URL('.', import.meta.url));
const server = await preview({ root, appType: 'mpa', build: { outDir: '.vitepress/dist' } });
server.printUrls();

export default server;
