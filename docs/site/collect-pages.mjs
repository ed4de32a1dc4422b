// Copies the manual into pages/, where VitePress reads it. The Markdown files themselves know nothing of the site.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';

const ROOT = '../..';
const namesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
const read = (file) => readFileSync(join(ROOT, file), 'utf8');

function write(page, text) {
  mkdirSync(dirname(join('pages', page)), { recursive: true });
  writeFileSync(join('pages', page), text);
}

/** The README is the home page, and the files that are not Markdown get a page each. */
const withSiteLinks = (text) =>
  text
    .replace(/(?<=\]\([./]*)README\.md/g, 'index.md')
    .replace(/(?<=\]\((?:[\w./]*examples\/\w+|LICENSE))(\.mjs)?\)/g, '.md)');

rmSync('pages', { recursive: true, force: true });
write('index.md', withSiteLinks(read('README.md')));
write('LICENSE.md', `# Licence\n\n\`\`\`text\n${read('LICENSE')}\`\`\`\n`);
for (const file of ['docs', 'docs/guide', 'docs/methods', 'docs/examples'].flatMap(namesIn)) {
  if (extname(file) === '.md') write(file, withSiteLinks(read(file)));
  if (extname(file) === '.svg') write(file, read(file));
  if (extname(file) === '.mjs') write(file.replace('.mjs', '.md'), `# ${file}\n\n\`\`\`js\n${read(file)}\`\`\`\n`);
}
cpSync('playground/page.md', 'pages/playground.md');
