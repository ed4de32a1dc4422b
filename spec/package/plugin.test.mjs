// Builds applications with the installed plugin, in each bundler, and runs them.
import { deepStrictEqual, doesNotMatch, equal, match, ok, rejects, throws } from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import * as esbuild from 'esbuild';
import lodash from 'lodash';
import { rollup } from 'rollup';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import webpack from 'webpack';
import { APPLICATIONS } from '../../benchmarks/applications.mjs';
import { appWith, build, BUNDLERS, copyPackages, pluginIn, writeFiles } from './bundlers.mjs';
import { pack, projectWith, run } from './projects.mjs';

const project = projectWith(pack());
copyPackages(project, 'lodash', 'lodash-es', 'graphlib', 'dagre');
writeFiles(join(project, 'node_modules'), {
  'stranger/package.json': '{ "name": "stranger", "type": "module", "main": "index.js" }',
  'stranger/index.js':
    'export const middle = (chain) => chain.median(); export const call = (chain, name) => chain[name]();',
  'friend/package.json': '{ "name": "friend", "main": "index.js" }',
  'friend/index.js': "const _ = require('lodash'); module.exports = (xs) => require('./steps')(_(xs));",
  'friend/steps.js': 'module.exports = (chain) => chain.chunk(2).value();',
  'by-name/package.json': '{ "name": "by-name", "main": "index.js" }',
  'by-name/index.js': "var lo = require('lodash');\n\nmodule.exports = (name, x) => lo[name](x);",
});

const resultOf = ({ out }) => JSON.parse(run(out, process.execPath, 'main.mjs'));
const printing = (imports, expression) => `${imports}\nconsole.log(JSON.stringify(${expression}));`;
const HIDDEN = "const hidden = (text) => [...text].reverse().join('');";
const FAILURE = 'const failure = (call) => { try { return call(); } catch (error) { return error.message; } };';

for (const bundler of Object.keys(BUNDLERS)) {
  describe(bundler, () => {
    const built = (files, options = { lodash: true }) => build(bundler, project, files, options);

    test('leaves out what an application does not name', async () => {
      const [few, whole] = await Promise.all(
        [{}, { keep: true }].map((options) => built({ 'main.js': APPLICATIONS[3].code }, options)),
      );
      ok(few.kilobytes < whole.kilobytes / 2.5, `${few.kilobytes} of ${whole.kilobytes} kB`);
      const chains = await built({ 'main.js': APPLICATIONS[0].code });
      ok(few.kilobytes <= APPLICATIONS[3].atMost, `${few.kilobytes} kB`);
      ok(chains.kilobytes <= APPLICATIONS[0].atMost, `${chains.kilobytes} kB`);
      deepStrictEqual([few.warnings, chains.warnings], [[], []]);
    });

    test('keeps what is reached through other modules, chunks, aliases and extensions', async () => {
      const app = await built({
        'main.js': `
          import _, { chain as chained } from 'lodash';
          import { range, seq, Seq } from 'rubyseq';
          import { asyncSeq } from 'rubyseq/async';
          import pairs from 'friend';
          import { best } from './helper.js';
          import required from './required.cjs';
          import { _ as relayed } from './barrel.js';
          Seq.define('second', function () { return this.drop(1).first(); });
          _.mixin({ twice: (xs) => _.flatMap(xs, (x) => [x, x]) });
          const { tally } = Seq.prototype;
          const short = _;
          import('./lazy.js').then(async ({ spread }) => console.log(JSON.stringify([
            best(seq(['a', 'bbb'])),
            spread(seq([1, 3])),
            seq([1, 2]).select((n) => n > 1).toA(),
            seq([1, 2]).second(),
            tally.call(seq('aa')),
            seq([3, 1])['minmax'](),
            range(1, 1e15).min(2),
            await asyncSeq([1, 2]).per((n) => n % 2).sum().toObject(),
            _([1]).twice(),
            '' + [_([1, 2])],
            short.runInContext().camelCase('a b'),
            chained([2, 1]).sortBy().head().value(),
            relayed.sum([1, 2]),
            _.partial(Math.max, _, 1)(5),
            _([1, 2]).toSeq().mean(),
            pairs([1, 2, 3]),
            await required(),
          ])));`,
        'helper.js': "export const best = (chain) => chain.maxBy('length');",
        'lazy.js': 'export const spread = (chain) => chain.variance();',
        'barrel.js': "export { default as _ } from 'lodash';",
        'required.cjs': `const { asyncSeq } = require('rubyseq/async');
          module.exports = () => asyncSeq(require('rubyseq').seq([1]).cycle(2)).join('+');`,
      });
      deepStrictEqual(resultOf(app), [
        ...['bbb', 2, [2], 2, [['a', 2]], [1, 3], [1, 2], { 0: 2, 1: 1 }],
        ...[[1, 1], '1,2', 'aB', 1, 3, 5, 1.5, [[1, 2], [3]], '1+1'],
      ]);
      deepStrictEqual([app.warnings, app.chunks.length > 1], [[], true]);
      doesNotMatch(app.code, /out of order|__lodash_hash_undefined__/);
    });

    for (const [cause, imports, call, place] of [
      ['_[name]', "import _ from 'lodash';", "_[hidden('esaCbabek')]('a b')", /main.js:3: _\[hidden/],
      ['a chain', "import _ from 'lodash';", "_('a b')[hidden('esaCbabek')]()", /main.js:3/],
      [
        '_.template',
        "import _ from 'lodash';",
        '_.template(\'<%= _["kebab" + "Case"](x) %>\')({ x: \'a b\' })',
        /main.js:3/,
      ],
      ['_ as an argument', "import _ from 'lodash';", "Reflect.get(_, hidden('esaCbabek'))('a b')", /main.js:3/],
      [
        'a dependency',
        "import call from 'by-name';",
        "call(hidden('esaCbabek'), 'a b')",
        /by-name.index.js:3: lo\[name]/,
      ],
      ['a Seq', "import { seq } from 'rubyseq';", "seq('ab')[hidden('nioj')]('-')", /All of Seq[^]*main.js:3/],
    ]) {
      test(`keeps all for ${cause}, and names the line`, async () => {
        const app = await built({ 'main.js': printing(`${imports}\n${HIDDEN}`, call) });
        equal(resultOf(app), 'a-b');
        equal(app.warnings.length, 1);
        match(app.warnings[0], place);
      });
    }

    test('a package that imports neither us nor lodash counts too', async () => {
      const imports = "import { seq } from 'rubyseq'; import { middle } from 'stranger';";
      equal(resultOf(await built({ 'main.js': printing(imports, 'middle(seq([1, 3]))') })), 2);
    });

    test('what it cannot see is an error that names keep, which cures it', async () => {
      const imports = `import _ from 'lodash'; import { seq } from 'rubyseq'; import { call } from 'stranger';
        ${FAILURE} ${HIDDEN}`;
      const calls = "[() => call(seq([1]), hidden('Aot')), () => call(_('a b'), hidden('esaCbabek'))].map(failure)";
      const files = { 'main.js': printing(imports, calls) };
      const [toA, kebabCase] = resultOf(await built(files));
      match(toA, /^toA was left out.*keep: \['toA']/);
      match(kebabCase, /^kebabCase was left out.*keep: \['kebabCase']/);
      deepStrictEqual(resultOf(await built(files, { lodash: true, keep: ['toA', 'kebabCase'] })), [[1], 'a-b']);
    });

    test("replaces lodash in dependencies, but for its other files and for an importer's lodash 3", async () => {
      const imports = `
        import ours from 'rubyseq/lodash';
        import _ from 'lodash';
        import { groupBy } from 'lodash-es';
        import set from 'lodash-es/set';
        import capitalize from 'lodash/capitalize.js';
        import template from 'lodash/template';
        import settings from 'lodash/templateSettings';
        import map from 'lodash/map';
        import baseGet from 'lodash/_baseGet.js';
        import graphlib from 'graphlib';
        import dagre from 'dagre';
        import old from 'dagre/lib/lodash.js';
        _.templateSettings.interpolate = /{{(.+?)}}/g;
        _.mixin({ capitalize: () => 'mixed in' });
        _.iteratee = () => () => 'custom';
        const usual = template('<%= x %>{{ x }}<%- "<" %>')({ x: 1 });
        settings.interpolate = /\\[(.+?)]/g;
        const layout = new dagre.graphlib.Graph().setGraph({}).setNode('a', { width: 2, height: 2 });
        dagre.layout(layout);`;
      const checks = `[
        [_ === ours, groupBy === ours.groupBy, set === ours.set, old.VERSION[0]],
        [usual, template('[x]')({ x: 2 }), capitalize('a'), map([{ a: 1 }], 'a'), baseGet({ a: 2 }, 'a')],
        graphlib.alg.topsort(new graphlib.Graph().setEdge('b', 'c').setEdge('a', 'b')),
        layout.node('a').x,
      ]`;
      const app = await built({ 'main.js': printing(imports, checks) });
      deepStrictEqual(resultOf(app), [[true, true, true, '3'], ['1{{ x }}&lt;', '2', 'A', [1], 2], ['a', 'b', 'c'], 1]);
      doesNotMatch(app.code, /__lodash_placeholder__[^]*__lodash_placeholder__/);
    });

    test('leaves lodash alone without the option', async () => {
      const app = await built({ 'main.js': printing("import _ from 'lodash';", "'toSeq' in _([])") }, {});
      equal(resultOf(app), false);
    });

    test('compile: false leaves out the code generator', async () => {
      const small = await built({ 'main.js': APPLICATIONS[4].code }, { compile: false });
      ok(small.kilobytes <= APPLICATIONS[4].atMost, `${small.kilobytes} kB`);
      const imports = `import _ from 'lodash'; import { configure, range } from 'rubyseq';
        configure({ compile: true }); const rows = range(1, 99999).map((n) => ({ n })).toArray();`;
      const files = {
        'main.js': printing(imports, "[_.sumBy(rows, 'n'), _(rows).toSeq().zip(rows).take(5e4).count()]"),
      };
      const app = await built(files, { lodash: true, compile: false });
      deepStrictEqual(resultOf(app), [4_999_950_000, 50_000]);
      doesNotMatch(app.code, /Function\((?!["']return this)|sourceURL/);
    });

    test('follows _ through exports, promises and placeholders', async () => {
      const relays = {
        'a.cjs': "exports.tools = require('lodash');",
        'b.js': "import a from './a.cjs'; export const kit = a.tools; export const other = String;",
        'c.js': "export * from './b.js';",
      };
      const computing = `import { kit } from './c.js'; ${HIDDEN} console.log(JSON.stringify(kit[hidden('esaCbabek')]('a b')));`;
      const computed = await built({ 'main.js': computing, ...relays });
      deepStrictEqual([resultOf(computed), computed.warnings.length], ['a-b', 1]);
      const naming = `import { kit as _, other } from './c.js'; const add = _.curry((a, b) => a + b);
        import('lodash').then(({ default: late }) => console.log(JSON.stringify([add(_, 1)(2), late.sum([1]), [2].map(other)])));`;
      const named = await built({ 'main.js': naming, ...relays });
      // Rollup's CommonJS plugin makes `exports` an ordinary object, so there `_` is kept whole.
      deepStrictEqual([resultOf(named), named.warnings.length], [[3, 1, ['2']], bundler === 'rollup' ? 1 : 0]);
      const bound = printing(
        `import _ from 'lodash'; ${HIDDEN}`,
        "((lib, name) => lib[name]('a b')).bind(null, _)(hidden('esaCbabek'))",
      );
      equal(resultOf(await built({ 'main.js': bound })), 'a-b');
    });

    test('a syntax error fails the build, and does not hang it', { timeout: 60_000 }, () =>
      rejects(
        built({ 'main.js': "import { seq } from 'rubyseq'; import './bad.js'; seq([]);", 'bad.js': 'let = = 1;' }),
        /bad\.js/,
      ),
    );
  });
}

for (const bundler of ['vite', 'esbuild']) {
  test(`${bundler} names the line as it was written in TypeScript`, async () => {
    const types = 'interface Row {\n  a: 1;\n}\n\ntype Name = keyof Row;\n';
    const code = `import _ from 'lodash';\n${types}console.log((name: Name) => _[name]);`;
    match((await build(bundler, project, { 'main.ts': code }, { lodash: true })).warnings[0], /main.ts:7: _\[name]/);
  });
}

for (const bundler of ['webpack', 'rspack'])
  test(`${bundler} still lets a namespace of lodash be called`, async () => {
    const files = { 'main.js': printing("import * as _ from 'lodash';", '_([1, 2]).sum()') };
    equal(resultOf(await build(bundler, project, files, { lodash: true })), 3);
  });

test('the end of a fused chain works as the only method that is named', async () => {
  for (const call of ['head()', 'first()', 'last()', 'find(Boolean)', 'findLast(Boolean)', 'at(0)', 'reverse()']) {
    const code = `[_([3, 1, 2]).slice(1).${call}, _([3, 1, 2]).orderBy().${call}]`;
    const app = await build(
      'esbuild',
      project,
      { 'main.js': printing("import _ from 'lodash';", code) },
      { lodash: true },
    );
    equal(JSON.stringify(resultOf(app)), JSON.stringify(new Function('_', `return ${code}`)(lodash)), call);
  }
});

describe('a rebuild finds a method that is named anew', () => {
  const calling = (name) => printing("import { seq } from 'rubyseq';", `seq([1, 2, 6]).${name}()`);

  async function check(setUp) {
    const app = appWith(project, { 'main.js': calling('sum') });
    const [entry, out] = [join(app, 'main.js'), join(app, 'out')];
    const { rebuild, close } = await setUp(entry, out);
    await rebuild();
    equal(resultOf({ out }), 9);
    writeFileSync(entry, calling('median'));
    await rebuild();
    await close?.();
    equal(resultOf({ out }), 2);
    doesNotMatch(readFileSync(join(out, 'main.mjs'), 'utf8'), /out of order/);
  }

  test('esbuild', () =>
    check(async (entry, out) => {
      const plugins = [pluginIn(project).esbuild()];
      const context = await esbuild.context({
        entryPoints: [entry],
        outfile: join(out, 'main.mjs'),
        bundle: true,
        plugins,
      });
      return { rebuild: context.rebuild, close: context.dispose };
    }));

  test('rollup', () =>
    check((input, out) => {
      const plugins = [nodeResolve(), pluginIn(project).rollup()];
      let cache;
      async function rebuild() {
        const bundle = await rollup({ input, plugins, cache });
        cache = bundle.cache;
        await bundle.write({ file: join(out, 'main.mjs') });
      }
      return { rebuild };
    }));

  test('webpack', () =>
    check((entry, path) => {
      const plugins = [pluginIn(project).webpack()];
      const compiler = webpack({
        mode: 'production',
        cache: true,
        entry,
        output: { path, filename: 'main.mjs' },
        plugins,
      });
      return { rebuild: () => new Promise((resolve) => compiler.run(resolve)) };
    }));
});

test('bad options are refused at once', () => {
  for (const options of [{ keep: 'map' }, { lodash: 'yes' }, { compile: 0 }, { prune: true }, ['map']]) {
    throws(() => pluginIn(project).vite(options), /^TypeError: rubyseq\/plugin: expected/);
  }
});
