// A bundle keeps only what is called on its chains, unless one escapes. An escape must never change a result.
import { deepStrictEqual, equal, match, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import webpack from 'webpack';
import { rspack } from '../ecosystem/tools.mjs';
import { appWith, build, bundleIn, BUNDLERS, pluginIn, toEs5, writeFiles } from './bundlers.mjs';
import { pack, projectWith, root, run } from './projects.mjs';

const project = projectWith(pack());

// It calls a method on whatever it is given, as deep as it must go. No application below names those methods.
writeFiles(join(project, 'node_modules'), {
  'stranger/package.json': '{ "name": "stranger", "type": "module", "main": "index.js" }',
  'stranger/index.js': `
    export function poke(value) {
      if (value?.median) return value.median();
      if (value?.meanBy) return typeof value === 'function' ? value.meanBy([1, 3]) : +value.meanBy();
      if (value?.then) return value.then(poke);
      if (typeof value === 'function') return poke(value([1, 3]));
      if (value?.next) return poke(value.next().value);
      return poke(Object.values(value).at(-1));
    }
    export const foreign = { zip: poke, pipe: poke, aggregate: poke, partial: (_fn, value) => poke(value) };
    export const unref = poke;
    export const interopDefault = poke;
    export const tag = (_texts, value) => poke(value);
    export class Box { constructor(value) { this.result = poke(value); } }
    export const Prober = { [Symbol.hasInstance]: (value) => poke(value) === 2 };
    export function pokeThis() { return poke(this); }
    export const pokeGlobal = () => poke(globalThis.held);`,
});

const IMPORTS = `import _ from 'rubyseq/lodash'; import * as entry from 'rubyseq'; import { range, seq, Seq } from 'rubyseq';
  import { asyncSeq } from 'rubyseq/async'; import * as stranger from 'stranger';
  import { poke, foreign, unref, interopDefault, tag, Box, Prober, pokeThis, pokeGlobal } from 'stranger';
  const no = process.argv.length > 99;`;
const program = (body) =>
  `${IMPORTS}\n(async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`;
const outputOf = ({ out }) => run(out, process.execPath, 'main.mjs').trim();
const lacks = ({ code }, family, name) => new RegExp(`rubyseq:${family} [\\w ]*\\b${name}\\b`).test(code);

/** The ways for a value to get out. Each gives 2 for a chain of 1 and 3. */
const WAYS_OUT = {
  'an argument': 'return poke(CHAIN);',
  'an argument of new': 'return new Box(CHAIN).result;',
  'a spread argument': 'return poke(...[CHAIN]);',
  'an element': 'return poke([CHAIN]);',
  'a property': 'return poke({ chain: CHAIN });',
  'a shorthand property': 'const chain = CHAIN; return poke({ chain });',
  'a stored property': 'const box = {}; box.chain = CHAIN; return poke(box);',
  'a destructuring assignment': 'const box = {}; ({ missing: box.chain = CHAIN } = {}); return poke(box);',
  'a field': 'return poke(new (class { chain = CHAIN; })());',
  'a global': 'globalThis.held = CHAIN; return pokeGlobal();',
  'an undeclared variable': 'globalThis.held = 0; held = CHAIN; return pokeGlobal();',
  'a return': 'return poke(function () { return CHAIN; });',
  "an arrow's result": 'return poke(() => CHAIN);',
  'a yield': 'return poke(function* () { yield CHAIN; });',
  'a throw': 'try { throw CHAIN; } catch (error) { return poke(error); }',
  'a default parameter': 'return ((chain = CHAIN) => poke(chain))();',
  'a template tag': 'return tag`${CHAIN}`;',
  instanceof: 'return CHAIN instanceof Prober ? 2 : 0;',
  'a later assignment': 'let chain; const read = () => poke(chain); chain = CHAIN; return read();',
  'a logical assignment': 'let chain; return poke((chain ??= CHAIN));',
  'a condition': 'return poke(no ? 0 : CHAIN);',
  'a fallback': 'return poke(no || CHAIN);',
  'a sequence': 'return poke((no, CHAIN));',
  'an await': 'return poke(await CHAIN);',
  'an optional call': 'return poke(CHAIN?.take(2));',
  'the this of a call': 'return pokeThis.call(CHAIN);',
  'a method that is assigned': 'const chain = CHAIN; chain.take = pokeThis; return chain.take();',
  'a method that is bound': 'const chain = CHAIN; return poke(chain.take.call(chain, 2));',
  'a receiver that may be foreign': 'return (no ? seq([]) : foreign).zip(CHAIN);',
  'a receiver that is reassigned': 'let other = seq([]); other = foreign; return other.zip(CHAIN);',
  'a foreign pipe': 'return (foreign || seq([])).pipe(() => CHAIN);',
  "a stranger's unref": 'return unref(CHAIN);',
  "a stranger's interop helper": 'return interopDefault(CHAIN);',
  'a shadowed Array.from': 'const Array = { from: poke }; return Array.from(CHAIN);',
  'a replacer of JSON': 'return +JSON.stringify(CHAIN, function (key, value) { return key ? value : poke(this); });',
  'an element of a chain': 'return poke(Seq.of(CHAIN).toArray());',
  'a separator': 'return poke(seq([0, 0]).intersperse(CHAIN).at(1));',
  "a callback's result": 'return poke(seq([0]).map(() => CHAIN).toArray());',
};

const SEQ_WAYS_OUT = {
  'seq as a value': 'return poke(seq);',
  'the module as a value': 'const { range: _range, ...rest } = entry; return poke(rest.seq);',
  'seq.call': 'return poke(seq.call(null, [1, 3]));',
  'a subclass': 'class Mine extends entry.Range {} return poke(new Mine(1, 3));',
  'the constructor': 'return poke(seq([]).constructor.of(1, 3));',
  valueOf: 'return poke(seq([1, 3]).valueOf());',
  lazy: 'return poke(seq([1, 3]).lazy());',
  'a step': 'return poke(range(1, 3).step(2));',
  'a terminal after per': 'return poke(seq([1, 3]).per(String).sum().values());',
  'two terminals after two pers': 'return poke(seq([1, 3]).per(String).per(String).sum().count().keys().map(Number));',
  'per in a loop':
    'let c = seq([1, 3]); for (const n of [1, 2]) c = c.per(Number); return poke(c.sum().count().keys());',
  'aggregate with a foreign function': 'return seq([1, 3]).aggregate(poke);',
  'the g of withAggregate as an argument': 'return seq([1, 3]).withAggregate((g) => poke(g)).first()[1];',
  'g as an argument': 'return seq([1, 3]).aggregate((g) => poke(g));',
  'g in a helper': 'const helper = (g) => poke(g); return seq([1, 3]).aggregate(helper);',
  'a helper that is replaced': 'let helper = (g) => g.count(); helper = poke; return seq([1, 3]).aggregate(helper);',
  'g as arguments': 'return seq([1, 3]).aggregate(function () { return poke(arguments[0]); });',
  'g as a rest parameter': 'return seq([1, 3]).aggregate((...all) => poke(all));',
  'pipe with a foreign function': 'return seq([1, 3]).pipe(poke);',
  'the result of pipe': 'return poke(seq([1, 3]).pipe((chain) => chain.take(2)));',
  'the result of an async pipe': 'return poke(seq([1, 3]).pipe(async (chain) => chain));',
  'Seq.define': "Seq.define('poked', pokeThis); return seq([1, 3]).poked();",
  'Seq.prototype': 'Seq.prototype.take = pokeThis; return seq([1, 3]).take();',
  'an async chain': 'return poke(asyncSeq([1, 3]));',
  toSeq: 'return poke(_([1, 3]).toSeq());',
  'toSeq by a stranger': 'return poke(((chain) => chain.toSeq())(_([1, 3])));',
};

const LODASH_WAYS_OUT = {
  '_ as a value': 'return poke(_);',
  '_.chain as a value': 'return poke(_.chain);',
  'an explicit chain': 'return poke(_.chain([[1, 3]]).head());',
  'a chain that is made explicit': 'return poke(_([[1, 3]]).chain().head());',
  'a mixin': '_.mixin({ poked: pokeThis }); return _.poked();',
  'a new context': 'return poke(_.runInContext()([1, 3]));',
  'a placeholder': 'return poke(_.partial.placeholder);',
  'a partial that may be foreign': 'return (no ? _ : foreign).partial(String, _);',
  "the template's imports": 'return poke(_.templateSettings.imports._);',
};

const ESCAPES = [
  ...Object.entries(WAYS_OUT).flatMap(([way, body]) => [
    [`a Seq by ${way}`, body.replaceAll('CHAIN', 'seq([1, 3])')],
    [`a wrapper by ${way}`, body.replaceAll('CHAIN', '_([1, 3])')],
  ]),
  ...Object.entries({ ...SEQ_WAYS_OUT, ...LODASH_WAYS_OUT }),
];

describe('a stranger can call any method that it names', { concurrency: 2 }, () => {
  for (const [way, body] of ESCAPES) {
    test(way, async () => equal(outputOf(await build('esbuild', project, { 'main.js': program(body) })), '2'));
  }

  test('by eval', async () => {
    const files = { 'main.js': program("const chain = seq([1, 3]); return eval('poke(chain)');") };
    ok(!lacks(await build('esbuild', project, files), 'seq', 'median'));
  });

  const exporting = {
    'an export': [
      'far.js',
      'export const chain = seq([1, 3]);',
      "import { chain } from './far.js'; chain",
      'poke(chain)',
    ],
    'a namespace': ['far.js', 'export const chain = seq([1, 3]);', "import * as far from './far.js';", 'poke(far)'],
    'a dynamic import': ['far.js', 'export default seq([1, 3]);', '', "import('./far.js').then(poke)"],
    'the exports of CommonJS': [
      'far.cjs',
      "exports.chain = require('rubyseq').seq([1, 3]); const own = exports; exports.pass = (to) => to(own.chain);",
      "import far from './far.cjs';",
      'far.pass(poke)',
    ],
  };
  for (const bundler of Object.keys(BUNDLERS)) {
    for (const [way, [file, far, imports, result]] of Object.entries(exporting)) {
      test(`by ${way}, in ${bundler}`, async () => {
        const files = {
          'main.js': `${imports}\n${program(`return ${result};`)}`,
          [file]: file.endsWith('.cjs') ? far : `import { seq } from 'rubyseq'; ${far}`,
        };
        equal(outputOf(await build(bundler, project, files)), '2');
      });
    }
  }

  for (const [bundler, { ProvidePlugin }] of Object.entries({ webpack, rspack })) {
    test(`by an injected variable, or AMD, beside a plain import in ${bundler}`, async () => {
      const after = [new ProvidePlugin({ given: ['rubyseq', 'seq'] })];
      const injected = await build(bundler, project, { 'main.js': program('return poke(given);') }, {}, { after });
      const amd = `require('rubyseq').seq([]);
        define(['rubyseq', 'stranger'], (ours, theirs) => console.log(theirs.poke(ours.seq)));`;
      const defined = await build(bundler, project, { 'main.js': amd }, {}, { config: { amd: {} } });
      deepStrictEqual([injected, defined].map(outputOf), ['2', '2']);
    });
  }
});

/** Uses that keep a chain closed, each with its result. */
const CLOSED = [
  ['seq([1, 3]).map((n) => n * 2).toArray()', [2, 6]],
  ['[...seq([1, 3]).drop(1), Math.max(...range(1, 3))]', [3, 3]],
  ['(() => { let sum = 0; for (const n of range(1, 3)) sum += n; return sum; })()', 6],
  ['(() => { const [first] = seq([4]); return first; })()', 4],
  ['[...(function* () { yield* seq([1]); })()]', [1]],
  ['(() => { let chain = seq([1, 2]); if (!no) chain = chain.reverse(); return chain?.first(); })()', 2],
  ['[Array.from(seq([1])), new Set(seq([1, 1])).size, Object.fromEntries(seq([1]).tally())]', [[1], 1, { 1: 1 }]],
  [
    '[JSON.stringify(seq([1]), null, 0), `${range(1, 2)}`, range(1, 2).end, seq([]) instanceof Seq]',
    ['[1]', '1..2', 2, true],
  ],
  ['seq(range(1, 2)).zip(seq([3, 4])).innerJoin(seq([[1, 3]]), String).grepV(range(7, 9)).count()', 1],
  ['seq([1, 2]).per((n) => n % 2).sum().values().toArray()', [1, 2]],
  ['seq([1, 2]).aggregate((g) => [g.min().or(0), g.per(Boolean).count().toArray()])', [1, [[true, 2]]]],
  ['seq([1, 2]).per(Boolean).withAggregate((g) => g.sum(), { before: 1 }).ungroup().last()', [2, 3]],
  ['(() => { const stats = (g) => ({ low: g.min() }); return seq([2]).aggregate(stats); })()', { low: 2 }],
  ['seq([1, 2]).pipe((chain) => chain.drop(1)).last()', 2],
  ['entry.Seq.produce(1, (n) => n + 1).first(2)', [1, 2]],
  ['await asyncSeq(range(1, 2)).map(async (n) => n).toArray().then((all) => all.length)', 2],
  ['poke({ chain: { median: () => seq([5]).single() } })', 5],
  ['[_([3, 1]).sortBy().head(), _.chain([3, 1]).head().add(1).value(), [..._([1]).map(String)]]', [1, 4, ['1']]],
  ["[[' a'].map(_.trim), _.partial(Math.max, _, 1)(5), _([2]).toSeq().sum()]", [['a'], 5, 2]],
  ['shared.take(1).toA()', [7]],
];

for (const bundler of Object.keys(BUNDLERS)) {
  test(`${bundler} leaves out what only a stranger names, if every chain is closed`, async () => {
    const app = await build(bundler, project, {
      'main.js': `import { shared } from './far.js'; ${program(`return [${CLOSED.map(([code]) => code)}];`)}`,
      'far.js': "import { seq } from 'rubyseq'; export const shared = seq([7, 8]);",
    });
    deepStrictEqual(
      JSON.parse(outputOf(app)),
      CLOSED.map(([, result]) => result),
    );
    deepStrictEqual([lacks(app, 'seq', 'median'), lacks(app, 'lodash', 'meanBy'), app.warnings], [true, true, []]);
  });
}

test('closed chains are cut even in a library, and beside external modules', async () => {
  const files = {
    'main.js': `import { seq } from 'rubyseq'; import { poke } from 'stranger';
      export const total = (xs) => seq(xs).sum(); console.log(total([1, 2]), typeof poke);`,
  };
  const app = await build('esbuild', project, files, {}, { config: { external: ['stranger'] } });
  deepStrictEqual([outputOf(app), lacks(app, 'seq', 'median')], ['3 function', true]);
});

test("the plugin's terminals are the methods that give no chain", async () => {
  const { seqMethods } = JSON.parse(readFileSync(join(root, 'dist/tools/manifest.json'), 'utf8'));
  const { Seq, range } = await import('rubyseq');
  const { AsyncSeq } = await import('rubyseq/async');
  const known = [...seqMethods.stages, ...seqMethods.terminals, 'constructor'];
  const methods = [Seq, AsyncSeq].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  deepStrictEqual(
    methods.filter((name) => !known.includes(name)),
    [],
  );
  for (const name of seqMethods.terminals) {
    const results = [[], [String], [1], [1, Number], [String, String]].flatMap((args) =>
      [range(1, 1), range(1, 1).zip([1])].flatMap((chain) => {
        try {
          return [chain[name](...args)];
        } catch {
          return [];
        }
      }),
    );
    ok(results.length > 0 || ['aggregate', 'bsearch', 'overlap'].includes(name), `no call of ${name} worked`);
    ok(!results.some((result) => result instanceof Seq), name);
  }
});

describe('the debug log names the first place where a chain escaped', () => {
  const files = {
    'main.js': `import { seq } from 'rubyseq'; import _ from 'rubyseq/lodash'; import { poke } from 'stranger';
      console.log(_([1]).sum());
      console.log(poke(seq([1, 3])));
      console.log(poke([seq([1, 3])]));`,
  };
  const NOTES = /A chain of Seq escapes.+main\.js:3: poke\(seq\(\[1, 3]\)\)[^]*No chain of _ escapes/;

  async function logOfWebpack(bundler, name, stats) {
    const app = appWith(project, files);
    const config = { mode: 'production', context: app, entry: './main.js', plugins: [pluginIn(project)[name]()] };
    const result = await new Promise((done) =>
      bundler({ ...config, output: { path: app } }, (_error, all) => done(all)),
    );
    return result.toString(stats);
  }
  for (const [name, bundler] of Object.entries({ webpack, rspack })) {
    test(name, async () => {
      match(await logOfWebpack(bundler, name, { loggingDebug: [/rubyseq/] }), NOTES);
      ok(!/escapes/.test(await logOfWebpack(bundler, name, {})));
    });
  }

  test('rollup', async () => {
    const logs = [];
    const config = { logLevel: 'debug', onLog: (_level, { message }) => logs.push(message) };
    await build('rollup', project, files, {}, { config });
    match(logs.join('\n'), NOTES);
  });

  const logOf = (app, command) => run(app, 'sh', '-c', `${process.execPath} ${command} 2>&1`);

  test('esbuild', () => {
    const script = `require('${root}node_modules/esbuild').build({
      entryPoints: ['main.js'], bundle: true, outdir: 'out', logLevel: 'debug', plugins: [require('rubyseq/plugin').esbuild()] });`;
    match(logOf(appWith(project, { ...files, 'build.cjs': script }), 'build.cjs'), NOTES);
  });

  for (const folder of ['', 'spec/ecosystem']) {
    test(`vite ${folder ? 7 : 8}`, () => {
      const app = appWith(project, {
        ...files,
        'index.html': '<script type="module" src="/main.js"></script>',
        'vite.config.mjs': "import rubyseq from 'rubyseq/plugin'; export default { plugins: [rubyseq.vite()] };",
      });
      const command = `${join(root, folder, 'node_modules/vite/bin/vite.js')} build`;
      match(logOf(app, `${command} --debug`), NOTES);
      ok(!/escapes/.test(logOf(app, command)));
    });
  }
});

/** A random program: a source, then steps that each wrap the expression before them, then an end. */
// prettier-ignore
const PARTS = {
  sources: ['seq([1, 2, 3])', 'range(1, 3)', 'Seq.of(1, 2, 3)', '_([1, 2, 3]).toSeq()', 'entry.seq([3, 2, 1])', 'shared'],
  steps: [
    '$.map((n) => n + 1)', '$.select(Boolean)', '$.uniq()', '$.reverse()', '$.cycle(2)', '$.chain(range(1, 2))', 'seq($)',
    'range(0, 1).union($)', '$.per((n) => n % 2).sum().values()', '$.tally().keys()', '$.pipe((c) => c.dropLast(0))',
    '$.pipe(function (c) { return c.sort(); })', '$.pipe(flip)', '(no ? range(0, 0) : $)', '($ ?? 0)', '(await $)',
    '(held = $)', 'seq(...[[...$]])', '_(...[[...$]]).toSeq()', '(local = $, local)', '[$][0]', '(({ c }) => c)({ c: $ })', 'seq([...$])', '_([...$]).sortBy().toSeq()',
    'seq(_.chain($.toArray()).tail().concat(4).value())', 'seq($.aggregate((g) => [g.min(), g.drop(1).count()]))',
  ],
  ends: [
    '$.sum()', '$.maxBy(2, (n) => -n)', '[...$]', 'JSON.stringify($)', 'await poke($)', '$.pipe(poke)', '$.aggregate(poke)',
    '$.per(Boolean).aggregate((g) => [poke(g)]).toA()', 'await asyncSeq($).mean()', 'poke(_($.toArray()))',
    '_($.toArray()).max()', 'poke([asyncSeq($).drop(1)])',
  ],
};

/** The ways for the entry to load the module that has the program. */
const LOADS = {
  'an import': "import './parts/body.js';",
  'a dynamic import': "import('./parts/body.js');",
  'a pattern': "import(`./parts/${process.argv[9] ?? 'body'}.js`);",
  'a branch for production': "if (process.env.NODE_ENV === 'production') import('./parts/body.js');",
  'a branch for development': "if (process.env.NODE_ENV !== 'production') import('./parts/body.js');",
};

/** The ways for the program to get the chain that another module exports. */
const SHARES = {
  'an import': ["import { shared } from '../far/chain.js';", ''],
  'a dynamic import': ['', "const { shared } = await import('../far/chain.js');"],
  'a pattern': ['', "const { shared } = await import(`../far/${process.argv[9] ?? 'chain'}.js`);"],
};

function filesOf({ source, steps, end, load, share, isEs5 }) {
  const expression = [...steps, end].reduce((inner, part) => part.replace('$', () => inner), source);
  const flip = expression.includes('flip') ? 'const flip = (c) => c.reverse();' : '';
  const [imports, start] = source === 'shared' ? SHARES[share] : ['', ''];
  const body = `${imports} ${program(`${start} let local; globalThis.held = 0; ${flip} return ${expression};`)}`;
  return {
    'main.js': `import { seq } from 'rubyseq'; console.log(seq([1]).count()); ${LOADS[load]}`,
    // For ES5 a template becomes a call of `concat`, which is no pattern to a bundler.
    'parts/body.js': isEs5 && !start ? toEs5(body) : body,
    'far/chain.js': "import { seq } from 'rubyseq'; export const shared = seq([2, 4, 9]);",
  };
}

async function bundleOf(bundler, recipe, plugins) {
  const app = appWith(project, filesOf(recipe));
  const [entry, out] = [join(app, 'main.js'), join(app, 'out')];
  await BUNDLERS[bundler]({ app, entry, out, plugins, config: { minify: recipe.minify } });
  return bundleIn(out);
}

test('random programs print the same with the plugin as without it, in builds that share the plugin', async () => {
  const recipe = fc.record({
    source: fc.constantFrom(...PARTS.sources, 'shared', 'shared'),
    steps: fc.array(fc.constantFrom(...PARTS.steps), { maxLength: 4 }),
    end: fc.constantFrom(...PARTS.ends),
    load: fc.constantFrom(...Object.keys(LOADS)),
    share: fc.constantFrom(...Object.keys(SHARES)),
    isEs5: fc.boolean(),
    minify: fc.boolean(),
  });
  const seed = Number(process.env.SEED ?? 1);
  const rounds = fc.sample(fc.tuple(fc.constantFrom('esbuild', 'esbuild', 'vite'), recipe, recipe), {
    seed,
    numRuns: Number(process.env.RUNS ?? 30),
  });
  let closed = 0;
  for (const [bundler, ...recipes] of rounds) {
    const plugin = pluginIn(project)[bundler]();
    const ours = await Promise.all(recipes.map((each) => bundleOf(bundler, each, [plugin])));
    for (const [i, each] of recipes.entries()) {
      const expected = outputOf(await bundleOf(bundler, each, []));
      equal(outputOf(ours[i]), expected, `${bundler}, ${JSON.stringify(each)} (seed ${seed})`);
      if (lacks(ours[i], 'seq', 'median')) closed++;
    }
  }
  ok(closed > 0 && closed < 2 * rounds.length, `${closed} of ${2 * rounds.length} programs were closed`);
});
