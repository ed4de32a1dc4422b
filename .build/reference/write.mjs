// Writes the reference from the doc comments: the pages in docs/methods/, and their list in docs/methods.md. With
// --check, it fails if one of them is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { slug } from 'github-slugger';
import { ENTRIES, writeEntry } from './entries.mjs';
import { FAMILIES, GUIDE_SECTIONS, LISTED_WITH } from './families.mjs';
import { OTHER_NAMES } from './other-names.mjs';

const INDEX = 'docs/methods.md';
const NOTICE = '<!-- Written from the doc comments by `npm run docs:methods`. -->';

const ownerOf = ({ name, owner }) => (Object.hasOwn(LISTED_WITH, name) ? LISTED_WITH[name] : owner);
const entriesOf = (owners) =>
  Object.keys(owners).flatMap((owner) => ENTRIES.filter((entry) => ownerOf(entry) === owner));

function links(owners, page) {
  return entriesOf(owners)
    .map(({ name }) => `[${name}](${page}#${slug(name)})`)
    .join(', ');
}

function familyPage({ title, owners }) {
  const intro = 'The [reference](../methods.md#reading-an-entry) explains the call forms.';
  const entries = entriesOf(owners).map((entry) => writeEntry(entry, owners[ownerOf(entry)]));
  return `${[`# ${title}`, NOTICE, intro, ...entries].join('\n\n')}\n`;
}

function indexPage() {
  const items = Object.entries(FAMILIES).map(
    ([file, { title, owners }]) => `- **${title}:** ${links(owners, `methods/${file}.md`)}`,
  );
  const list = `\n\n${items.join('\n')}\n\n`;
  return readFileSync(INDEX, 'utf8').replace(/(?<=<!-- families -->)[^]*(?=<!-- \/families -->)/, () => list);
}

function checkTables() {
  const listed = Object.values(FAMILIES).flatMap(({ owners }) => entriesOf(owners));
  const unlisted = ENTRIES.filter((entry) => !listed.includes(entry)).map(({ owner }) => owner);
  if (unlisted.length > 0) throw new Error(`Give these a page in families.mjs: ${[...new Set(unlisted)].join(', ')}`);
  const unknown = Object.keys({ ...GUIDE_SECTIONS, ...OTHER_NAMES }).filter(
    (name) => !listed.some((entry) => entry.name === name),
  );
  if (unknown.length > 0) throw new Error(`These names have no entry: ${unknown.join(', ')}`);
}

checkTables();
const pages = Object.entries(FAMILIES).map(([file, family]) => [`docs/methods/${file}.md`, familyPage(family)]);
for (const [page, text] of [[INDEX, indexPage()], ...pages]) {
  if (!process.argv.includes('--check')) writeFileSync(page, text);
  else if (!existsSync(page) || readFileSync(page, 'utf8') !== text) {
    throw new Error(`${page} is out of date. Run npm run docs:methods.`);
  }
}
