// Builds an application for each method, in which no other is named, and for each method module. All are then run.
import { deepStrictEqual, doesNotMatch, doesNotThrow, match, ok } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import { build } from 'esbuild';
import * as lodashEs from 'lodash-es';
import { range, Seq, seq } from 'rubyseq';
import { aliases } from 'rubyseq/alias';
import { asyncSeq, AsyncSeq } from 'rubyseq/async';
import * as compat from 'rubyseq/compat';
import _, * as named from 'rubyseq/lodash';
import rubyseq from 'rubyseq/plugin';
import { appWith } from './bundlers.mjs';
import { loadSpec } from './load-spec.mjs';
import { pack, projectWith, root } from './projects.mjs';

const require = createRequire(import.meta.url);
const minifyAsWebpack = require('webpack/lib/javascript/jsMinify.js');
const { STAGES, TERMINALS, PLANNING } = loadSpec('support/method-table.ts');
const AT_ONCE = { concurrency: 2 };

console.log = () => {};

async function bundled(contents, more) {
  const options = { stdin: { contents, resolveDir: root }, bundle: true, minify: true, write: false, ...more };
  return (await build(options)).outputFiles[0].text;
}

let builds = 0;

/** With the plugin. Every other build is as webpack would make it: from the small modules, and by its minifier. */
async function pruned(contents, plugin, resolveDir = root) {
  const options = { stdin: { contents, resolveDir }, plugins: [plugin] };
  if ((builds++ + Number(process.env.SEED ?? 0)) % 2 === 0) return bundled('', options);
  const code = await bundled('', { ...options, minify: false, conditions: ['webpack'] });
  return (await minifyAsWebpack({ 'main.js': code }, undefined, { compress: { passes: 2 } })).code;
}

/** What a program hands to its free variable `give`. */
function given(code) {
  let gift;
  new Function('give', code)((value) => (gift = value));
  return gift;
}

const isWrapper = (value) => Object.hasOwn(Object(value), '__wrapped__');
/** A minifier changes the names of functions and classes. */
const shown = (value) =>
  inspect(value, { depth: 4 })
    .replace(/\[Function.*?]/g, 'function')
    .replace(/^\w+(?=\(\d+\) \[Map])/, '');

/** What comes of a call, as text. It names no method, so it works on any bundle's chains. */
async function outcomeOf(call) {
  try {
    let result = await call();
    if (isWrapper(result)) result = result.toJSON();
    if (typeof result === 'function') result = await result([2, 1], 1);
    if (typeof result === 'function' || isWrapper(result)) return typeof result;
    if (result instanceof Error) throw result;
    if (!result?.['@plan']) return shown(result);
    const elements = [];
    for await (const element of result) if (elements.push(element) === 20) break;
    return shown(elements);
  } catch (error) {
    doesNotMatch(error.message, /left out/);
    // A minifier changes the names in the engine's messages.
    return error.name;
  }
}

const LODASH_ARGUMENTS = [
  () => [],
  () => [[{ a: 2 }, { a: 1 }, { a: 2 }], 'a'],
  () => [[3, 1, 2], 1],
  () => [[3, 1, 2], (n) => n > 1],
  () => [{ a: { b: 1 } }, { c: 2 }],
  () => ['<%= 1 %> fooBar'],
  () => [(...args) => args.length, 1],
];
const UNREPEATABLE = /^(now|random|sample|sampleSize|shuffle|uniqueId|defer|delay|noConflict)$/;

async function expectSameCalls(name, actual, expected) {
  for (const makeArguments of LODASH_ARGUMENTS) {
    const outcomes = [
      await outcomeOf(() => actual(...makeArguments())),
      await outcomeOf(() => expected(...makeArguments())),
    ];
    if (!UNREPEATABLE.test(name)) deepStrictEqual(outcomes[0], outcomes[1]);
  }
}

describe('a method of _, as the only one named', AT_ONCE, () => {
  for (const name of Object.keys(_.prototype).filter((each) => each !== 'toSeq')) {
    test(name, async () => {
      const calls = [`_(x).${name}(...xs)`, `_.chain(x).${name}(...xs)`, ...(name in _ ? [`_.${name}(x, ...xs)`] : [])];
      const list = `[${calls.map((call) => `(x, ...xs) => ${call}`).join(', ')}]`;
      const code = await pruned(`import _ from 'lodash'; give(${list});`, rubyseq.esbuild({ lodash: true }));
      match(code, /rubyseq:toSeq toSeq/);
      const expected = new Function('_', `return ${list}`)(_.runInContext());
      for (const [i, actual] of given(code).entries()) await expectSameCalls(name, actual, expected[i]);
    });
  }
});

describe('a method of Seq and AsyncSeq, as the only one named', AT_ONCE, () => {
  const same = (value) => value;
  for (const [method, row] of Object.entries({ ...STAGES, ...TERMINALS, ...PLANNING })) {
    for (const name of [method, ...(row.aliases ?? [])]) {
      test(name, async () => {
        const makers = ['seq(x)', 'asyncSeq(x)', 'range(1, 6)'];
        const list = `[${makers.map((chain) => `(x, xs) => ${chain}.${name}(...xs)`).join(', ')}]`;
        const imports = "import { range, seq } from 'rubyseq'; import { asyncSeq } from 'rubyseq/async';";
        const keep = { aggregate: ['count', 'maxBy', 'first'], withAggregate: ['sum', 'filter', 'count'] }[name] ?? [];
        const code = await pruned(`${imports} give(${list});`, rubyseq.esbuild({ keep }));
        match(code, /rubyseq:seq \w/);
        const expected = new Function('seq', 'asyncSeq', 'range', `return ${list}`)(seq, asyncSeq, range);
        const elements = [1, 2, 3, 4, 5, 6].map((n) => (row.pairs ? [n, n] : n));
        const outcome = (call) => outcomeOf(() => call(elements, row.args(same, same, same)));
        for (const [i, actual] of given(code).entries())
          deepStrictEqual(await outcome(actual), await outcome(expected[i]));
      });
    }
  }

  for (const call of [
    'Seq.of(1, 2)',
    'Seq.produce(1, (n) => n * 2)',
    "Seq.product([1], 'ab')",
    "Seq.walk([{ below: [{}] }], 'below', { once: (node) => node })",
    'AsyncSeq.walk([1], async (n) => (n < 3 ? new Set([n + 1]) : null))',
    'AsyncSeq.produce(1, async (n) => n * 2)',
    'Seq.successors(3, (n) => (n > 0 ? n - 1 : null))',
    'AsyncSeq.successors(3, async (n) => (n > 0 ? n - 1 : null))',
    "range('2024-01', '2024-03').step({ months: 1 })",
    "range(1, 3).per({ n: String }, { keys: [{ n: '0' }] }).aggregate((g) => g.max().or(0).pipe(String))",
    'range(1, 9).per((n) => n % 2).withNext().ungroup()',
    'asyncSeq([1, 2, 3]).per((n) => n % 2).reverse().ungroup()',
    'range(1, 9).step(3)',
    'range(1, 9).cover(range(1, 10, true))',
    'range(1, 9).bsearch((n) => n > 3)',
    "asyncSeq(['a\\nb']).lines()",
    'asyncSeq([1]).merge([])',
  ]) {
    test(call, async () => {
      const imports = "import { range, Seq } from 'rubyseq'; import { asyncSeq, AsyncSeq } from 'rubyseq/async';";
      const code = await pruned(`${imports} give(() => ${call});`, rubyseq.esbuild());
      const expected = new Function('Seq', 'AsyncSeq', 'asyncSeq', 'range', `return () => ${call}`)(
        Seq,
        AsyncSeq,
        asyncSeq,
        range,
      );
      deepStrictEqual(await outcomeOf(given(code)), await outcomeOf(expected));
    });
  }
});

describe('a method module that only a dependency imports', AT_ONCE, () => {
  const project = projectWith(pack());
  const plugin = createRequire(`${project}/`)('rubyseq/plugin');
  const isMethodModule = (specifier) =>
    /^lodash(-es)?\/\w+$/.test(specifier) && aliases[specifier] !== 'rubyseq/compat';
  for (const specifier of Object.keys(aliases).filter(isMethodModule)) {
    test(specifier, async () => {
      const name = specifier.split('/')[1];
      const resolveDir = appWith(project, { 'node_modules/user/index.js': `import it from '${specifier}'; give(it);` });
      const actual = given(await pruned("import 'user';", plugin.esbuild({ lodash: true }), resolveDir));
      if (name === 'templateSettings') deepStrictEqual(actual.escape, _.templateSettings.escape);
      else if (name === 'mixin') deepStrictEqual(Object.keys(actual({}, { actual })), ['actual']);
      else await expectSameCalls(name, actual, _[name]);
    });
  }
});

// It drops a semicolon after a loop whose body is `if (a) continue; if (b) c();`.
test("webpack's own minifier makes valid code of every module that it is given", async () => {
  const folder = join(root, 'dist/split/pieces');
  for (const name of readdirSync(folder)) {
    const input = { [name]: readFileSync(join(folder, name), 'utf8') };
    const { code } = await minifyAsWebpack(input, undefined, { module: true, compress: { passes: 2 } });
    doesNotThrow(() => parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), name);
  }
});

describe('with no plugin', AT_ONCE, () => {
  /** These need a chain's methods to be of use, or a template's `_`. lodash-es leaves them without. */
  const NEEDS_ALL =
    /^(default|lodash|wrapper\w+|chain|mixin|template\w*|commit|next|plant|toIterator|toJSON|value|valueOf)$/;
  const sizeOf = async (contents) => gzipSync(await bundled(contents, { format: 'esm' })).length;

  test('both entries have every export of lodash-es', async () => {
    const inBundle = (entry) => bundled(`import * as all from '${entry}'; give(all);`).then(given);
    for (const entry of [named, compat, await inBundle('rubyseq/lodash'), await inBundle('rubyseq/compat')]) {
      for (const [name, value] of Object.entries(lodashEs))
        deepStrictEqual([name, typeof entry[name]], [name, typeof value]);
      deepStrictEqual(entry.wrapperValue.call(entry.wrapperAt.call(entry.wrapperLodash([5, 6]), 1)), [6]);
    }
  });

  test('rubyseq/compat is no larger than lodash, and shares its settings with rubyseq/lodash', async () => {
    ok(
      (await sizeOf("export { default } from 'rubyseq/compat'")) <= (await sizeOf("export { default } from 'lodash'")),
    );
    ok(!('toSeq' in given(await bundled("give(require('rubyseq/compat').prototype)"))));
    const both =
      "import a from 'rubyseq/compat'; import b from 'rubyseq/lodash'; a.mixin({ one: () => 1 }); give(b.one());";
    deepStrictEqual([given(await bundled(both)), compat.default === _], [1, true]);
  });

  for (const name of Object.keys(lodashEs).filter((each) => !NEEDS_ALL.test(each))) {
    test(`${name} is within 0.5 kB of that of lodash-es`, async () => {
      const ours = await sizeOf(`export { ${name} } from 'rubyseq/lodash'`);
      const theirs = await sizeOf(`export { default } from 'lodash-es/${name}.js'`);
      ok(ours <= theirs + 500, `${ours} bytes, for ${theirs}`);
    });
  }
});
