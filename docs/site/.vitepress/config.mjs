import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitepress';
import { exampleLinks } from './example-links.mjs';

const inCheckout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The pages that a file's table of contents lists, in its order. `folder` is where its links start. */
function pagesListedIn(file, folder) {
  const links = readFileSync(inCheckout(file), 'utf8').matchAll(/^\| \[(.+?)]\((.+?)\.md\)/gm);
  return [...links].map(([, text, path]) => ({ text, link: `${folder}${path}` }));
}

const topics = { items: pagesListedIn('docs/guide.md', '/docs/'), collapsed: false };
const manual = pagesListedIn('README.md', '/').map((page) => (page.text === 'Guide' ? { ...page, ...topics } : page));

export default defineConfig({
  title: 'rubyseq',
  description: 'Lazy, typed chains over any iterable or stream',
  srcDir: 'pages',
  srcExclude: ['public/**'],
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    // An example's result is at the end of its line, where scrolling would hide it.
    ['style', {}, '.vp-doc div:not(.language-text) > pre > code { white-space: pre-wrap !important; }'],
    ['style', {}, '.vp-doc .run { margin: -12px 0 16px; text-align: right; font-size: 13px; }'],
    ['style', {}, '.dark .vp-doc img[src*="svg"] { filter: invert(0.9) hue-rotate(180deg); }'],
  ],
  markdown: {
    // The results of examples are comments, which the default themes make faint.
    theme: { light: 'github-light-high-contrast', dark: 'github-dark-high-contrast' },
    config: (markdown) => markdown.use(exampleLinks),
  },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial' },
      { text: 'Guide', link: '/docs/guide' },
      { text: 'Playground', link: '/playground' },
      // TypeDoc builds these pages, so the site's router has to leave them to the browser.
      { text: 'API reference', link: '/api/index.html', target: '_self' },
    ],
    sidebar: [{ text: 'Overview', link: '/' }, ...manual],
    search: { provider: 'local' },
  },
  vite: {
    build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
    resolve: {
      alias: [
        { find: /^rubyseq$/, replacement: inCheckout('dist/index.mjs') },
        { find: /^rubyseq\/async$/, replacement: inCheckout('dist/async.mjs') },
        { find: /^rubyseq\/lodash$/, replacement: inCheckout('dist/lodash.mjs') },
        { find: /^vega-datasets/, replacement: inCheckout('node_modules/vega-datasets') },
      ],
    },
  },
});
