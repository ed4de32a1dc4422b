import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { slug } from 'github-slugger';
import { defineConfig } from 'vitepress';
import { FAMILIES } from '../../../.build/reference/families.mjs';
import { exampleLinks } from './example-links.mjs';
import { miniSearch } from './search.mjs';

const inCheckout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** The pages that a file's table of contents lists, in its order. `folder` is where its links start. */
function pagesListedIn(file, folder) {
  const links = readFileSync(inCheckout(file), 'utf8').matchAll(/^\| \[(.+?)]\((.+?)\.md\)/gm);
  return [...links].map(([, text, path]) => ({ text, link: `${folder}${path}` }));
}

const SUBPAGES = {
  Guide: { items: pagesListedIn('docs/guide.md', '/docs/'), collapsed: false },
  Reference: {
    items: Object.entries(FAMILIES).map(([file, { title }]) => ({ text: title, link: `/docs/methods/${file}` })),
    collapsed: true,
  },
};
const manual = pagesListedIn('README.md', '/').map((page) => ({ ...page, ...SUBPAGES[page.text] }));

export default defineConfig({
  title: 'rubyseq',
  description: 'Lazy, typed chains over any iterable or stream',
  srcDir: 'pages',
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
    // The Markdown files link to the anchors that GitHub makes.
    anchor: { slugify: slug },
    config: (markdown) => markdown.use(exampleLinks),
  },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial' },
      { text: 'Guide', link: '/docs/guide' },
      { text: 'Reference', link: '/docs/methods' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: [{ text: 'Overview', link: '/' }, ...manual],
    search: { provider: 'local', options: { miniSearch } },
  },
  vite: {
    build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
    ssr: { noExternal: true },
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
