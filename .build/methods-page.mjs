// Writes docs/methods.md from the doc comments. With --check, it fails if the page is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';

const PAGE = 'docs/methods.md';
const FILES = [
  ...readdirSync('lib/seq/methods').map((name) => `lib/seq/methods/${name}`),
  ...[
    'seq/seq',
    'seq/groups/group',
    'seq/placeholder',
    'seq/top-n',
    'keys/desc',
    'keys/by-value',
    'engine/settings',
    'range/range',
  ]
    .concat(['async/async-seq', 'async/async-methods', 'async/decoding'])
    .map((name) => `lib/${name}.ts`),
];

/** Each job, with the classes and the functions that do it. */
const JOBS = {
  'Start a chain': ['seq', 'range', 'asyncSeq', 'Seq', 'AsyncSeq'],
  'Make new elements': ['Transforming'],
  'Keep some elements': ['Selecting'],
  'Split into arrays': ['Slicing'],
  'Look at neighbours and ranks': ['Windowing'],
  'Sort, group and count': ['Arranging', 'desc', 'byValue'],
  'Run a chain for each group': ['Branching', 'Rejoining', 'Pending'],
  'Work on pairs and tuples': ['Pairing', 'Tupling'],
  'Join by a key': ['Joining'],
  'Combine sequences': ['Combining', 'Zipping'],
  'Find extremes and the top n': ['TopRanking', 'TopN'],
  'Sum up': ['Summarising'],
  'Reduce, or pick by position': ['Reducing'],
  Search: ['Searching'],
  'Expect exactly one': ['ExactlyOne'],
  Collect: ['Collecting'],
  'Visit each element': ['Visiting'],
  'Ask a range': ['Range'],
  'Use pools and streams, on `AsyncSeq` only': ['AsyncMethods', 'Decoding'],
  'Look at a chain, or set it up': ['Planning', 'Sourcing', 'configure'],
};

const isStatic = (node) => node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword);

/** The first sentence and the first example of a declaration's doc comment, if it has an example. */
function entryOf(node, name) {
  const comment = node.jsDoc
    ?.at(-1)
    ?.getText()
    .replace(/^\s*(\/\*\*|\*\/|\* ?)/gm, '');
  if (!comment?.includes('@example')) return [];
  const [text, examples] = comment.split('@example');
  const [sentence] = text
    .trim()
    .replace(/\s+/g, ' ')
    .split(/(?<=[\w`)]\.) (?=[A-Z`])/);
  const [example] = examples.trim().match(/^[^]*?\/\/ (=>|throws) .*/);
  return [
    { name, sentence, example: example.replace(/\s*\n\s*/g, ' '), aliasOf: /^Alias of `(\w+)`/.exec(sentence)?.[1] },
  ];
}

function entriesOf(statement, owner) {
  if (!ts.isClassDeclaration(statement)) return entryOf(statement, owner);
  const members = statement.members.filter(({ name }) => name && ts.isIdentifier(name));
  const prefixOf = (member) => (isStatic(member) ? `${owner}.` : owner === 'TopN' ? 'TopN#' : '');
  const entries = members.flatMap((member) => entryOf(member, prefixOf(member) + member.name.text));
  return owner === 'TopN' ? [...entryOf(statement, 'new TopN'), ...entries] : entries;
}

const byOwner = new Map();
for (const file of FILES) {
  for (const statement of ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
    .statements) {
    const owner = (statement.name ?? statement.declarationList?.declarations[0].name)?.text;
    const entries = entriesOf(statement, owner);
    if (entries.length > 0) byOwner.set(owner, entries);
  }
}

// A group's own methods repeat those of a family.
const unlisted = [...byOwner.keys()].filter(
  (owner) => owner !== 'Group' && !Object.values(JOBS).flat().includes(owner),
);
if (unlisted.length > 0) throw new Error(`Give these a job in ${import.meta.url}: ${unlisted.join(', ')}`);

function section([job, owners]) {
  const entries = owners.flatMap((owner) => byOwner.get(owner));
  const items = entries
    .filter(({ aliasOf }) => !aliasOf)
    .map(({ name, sentence, example }) => {
      const aliases = entries.filter(({ aliasOf }) => aliasOf === name).map((alias) => `\`${alias.name}\``);
      const also = aliases.length > 0 ? ` (or ${aliases.join(', ')})` : '';
      return `- **\`${name}\`**${also}: ${sentence}\\\n  \`\` ${example} \`\``;
    });
  return `## ${job}\n\n${items.join('\n')}`;
}

const INTRO = `# Methods

<!-- Written from the doc comments by \`npm run docs:methods\`. -->

Every method, by its job. \`Seq\` and \`AsyncSeq\` have the same ones, and a group has those that read no other source. The [guide](guide.md) has their options and the rules that they share.`;

const markdown = [INTRO, ...Object.entries(JOBS).map(section)].join('\n\n');
const page = await format(markdown, { ...(await resolveConfig(PAGE)), parser: 'markdown' });
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) throw new Error(`${PAGE} is out of date. Run npm run docs:methods.`);
