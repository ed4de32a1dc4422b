// Writes the Markdown of one entry of the reference.
import { readFileSync } from 'node:fs';
import { DECLARATIONS, METHODS } from './declarations.mjs';
import { GUIDE_SECTIONS } from './families.mjs';
import { OTHER_NAMES } from './other-names.mjs';

const code = (text) => `\`${text}\``;
const fenced = (language, lines) => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\``;
const listed = new Intl.ListFormat('en-GB');

/** Matches prose that says what a method costs. Where it does not, the `@cost` of the method's class applies. */
const STATES_A_COST = /\b(memory|holds|remembers)\b|O\(/i;

const aliasOf = ({ variants }) => /^Alias of `(\w+)`/.exec(variants[0].text)?.[1];

/** Whether this is the form that a method of `Seq` has on an `AsyncSeq`, which joins that method's entry. */
const isStreamForm = ({ owner, name }) => owner === 'AsyncMethods' && METHODS.sync.has(name);

export const ENTRIES = DECLARATIONS.filter((declared) => !aliasOf(declared) && !isStreamForm(declared));

/**
 * A later overload is more general, so it stands for an earlier one whose parameters it starts with, if its others are
 * optional. A key may be a property name, so the form with a key stands for the one with a name.
 */
function covers(later, earlier) {
  const bare = (name) => name.replace('?', '');
  const accepts = (name, i) => bare(name) === bare(earlier[i]) || (name === 'key' && earlier[i] === 'name');
  const fits = (name, i) => (i < earlier.length ? accepts(name, i) : name.endsWith('?'));
  return later.length >= earlier.length && later.every(fits);
}

const distinct = (signatures) =>
  signatures.filter(
    (earlier, i) => !signatures.slice(i + 1).some((later) => covers(later.parameters, earlier.parameters)),
  );

function callForms(name, { calls, signatures }) {
  if (calls.length > 0) return calls;
  const called = name.split('#').at(-1);
  const forms = distinct(signatures).map(
    ({ isProperty, parameters, gives }) => `${called}${isProperty ? '' : `(${parameters.join(', ')})`} → ${gives()}`,
  );
  return METHODS.async.has(name) && !METHODS.sync.has(name)
    ? forms.map((form) => form.replace('Seq', 'AsyncSeq'))
    : forms;
}

const signaturesOf = ({ variants }) => variants.flatMap(({ signatures }) => signatures);

const optionsOf = (declared) => [
  ...new Map(signaturesOf(declared).flatMap(({ options }) => options.map((option) => [option.name, option]))).values(),
];

/** The parameter that an option needs, if it is one such as `ties`, which only the forms with `n` take. */
function neededParameter(declared, name) {
  const takesIt = ({ options }) => options.some((option) => option.name === name);
  const forms = signaturesOf(declared).filter(({ options }) => options.length > 0);
  const needsCount = forms.every((form) => takesIt(form) === (form.parameters[0] === 'n')) && !forms.every(takesIt);
  return needsCount ? 'n' : undefined;
}

function optionList(declared, options) {
  const items = options.map(({ name, values, text, fallback }) => {
    const needed = neededParameter(declared, name);
    const condition = needed ? `, only with ${code(needed)}` : '';
    return `- **${code(name)}** (${values === 'a key' ? values : code(values)}${condition}): ${text} Default: ${fallback}.`;
  });
  return items.join('\n');
}

/** Ends each line that shows a result with a semicolon, so that the example can be pasted. */
const exampleOf = ({ variants }) =>
  fenced(
    'ts',
    variants.map(({ example }) => example.replace(/;? \/\/ (=>|throws) /g, '; // $1 ')),
  );

function streamForm(entry) {
  const declared = DECLARATIONS.find((other) => isStreamForm(other) && other.name === entry.name);
  if (!declared) return [];
  const added = optionsOf(declared).filter(({ name }) => !optionsOf(entry).some((option) => option.name === name));
  const isPool = added.some(({ name }) => name === 'concurrency');
  const options = isPool ? 'the options of a [pool](../guide/concurrency.md)' : 'these options';
  return [
    `On a stream, but not in a group, it also takes ${options}:`,
    optionList(declared, added),
    exampleOf(declared),
  ];
}

function differences(entry) {
  const { name, owner } = entry;
  if (!METHODS.async.has(name) || owner === name) return [];
  const isTerminal = signaturesOf(entry).every((signature) => signature.isTerminal);
  const afterPer = '[after `per`](../methods.md#on-a-stream-and-in-a-group), a chain of `[key, result]` pairs';
  if (isTerminal && METHODS.group.has(name)) return [`On a stream it gives a promise, and ${afterPer}.`];
  return [
    !METHODS.sync.has(name) && 'Only an `AsyncSeq` has it.',
    isTerminal && 'On a stream it gives a promise.',
    !METHODS.group.has(name) && 'A group does not have it.',
  ].filter(Boolean);
}

function aliases({ name }) {
  const names = new Set(DECLARATIONS.filter((other) => aliasOf(other) === name).map((other) => code(other.name)));
  return names.size > 0 ? [`${names.size > 1 ? 'Aliases' : 'Alias'}: ${[...names].join(', ')}.`] : [];
}

function otherNames({ name }) {
  const { words, ...libraries } = OTHER_NAMES[name] ?? {};
  const inLibraries = Object.entries(libraries).map(
    ([library, names]) => `${listed.format(names.map(code))} in ${library}`,
  );
  const all = [...inLibraries, ...(words ?? []).map((word) => `"${word}"`)];
  return all.length > 0 ? [`Elsewhere: ${all.join('; ')}.`] : [];
}

function guideLink(section) {
  const [, title] = /^# (.*)/.exec(readFileSync(`docs/guide/${section.split('#')[0]}`, 'utf8'));
  return `Guide: [${title}](../guide/${section}).`;
}

export function writeEntry(entry, guideOfOwner) {
  const { name, variants, familyCost } = entry;
  const addsCost = familyCost && !variants.some(({ text }) => STATES_A_COST.test(text));
  const descriptions = variants.flatMap((variant) => [
    fenced('typescript', callForms(name, variant)),
    addsCost ? `${variant.text} ${familyCost}` : variant.text,
  ]);
  const notes = [...differences(entry), ...aliases(entry), guideLink(GUIDE_SECTIONS[name] ?? guideOfOwner)];
  const options = optionList(entry, optionsOf(entry));
  return [
    `## ${name}`,
    ...descriptions,
    options,
    exampleOf(entry),
    ...streamForm(entry),
    notes.join(' '),
    ...otherNames(entry),
  ]
    .filter(Boolean)
    .join('\n\n');
}
