// Runs real packages with and without `rubyseq/register`, on this Node and on each that OTHER_NODES lists.
import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, test } from 'node:test';
import { appWith, writeFiles } from './bundlers.mjs';
import { fixture, pack, projectWith, root, run, scratch } from './projects.mjs';
import { recipe } from './recipes.mjs';

const tarball = pack();
const project = projectWith(tarball);
// Linked, they cannot see rubyseq, as under pnpm.
for (const name of ['lodash', 'lodash-es', 'lowdb', 'knex', 'sequelize', 'pg', 'dagre', 'vitest']) {
  symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));
}
for (const name of ['packages.cjs', 'imports.mjs'])
  cpSync(join(root, 'spec/package/consumer', name), join(project, name));

for (const node of [process.execPath, ...(process.env.OTHER_NODES?.split(delimiter) ?? [])]) {
  describe(`Node ${run(project, node, '--version').trim()}`, () => {
    function resultOf(...args) {
      const { status, stdout, stderr } = spawnSync(node, args, { cwd: project, encoding: 'utf8' });
      deepStrictEqual([status, stderr], [0, '']);
      return JSON.parse(stdout);
    }

    for (const name of ['lowdb', 'knex', 'sequelize']) {
      test(`${name} gives the same output, from our functions`, () => {
        const theirs = resultOf('packages.cjs', name);
        const ours = resultOf('--import', 'rubyseq/register', 'packages.cjs', name);
        deepStrictEqual(ours.output, theirs.output);
        equal(theirs.calledOurs, 0);
        ok(ours.calledOurs >= 3, `${ours.calledOurs} of our functions ran`);
        deepStrictEqual(ours.lodashFiles, name === 'sequelize' ? ['_baseIsNative'] : []);
      });
    }

    test('an ES module that is required gets ours, or on Node 20 a working lodash', () => {
      writeFiles(project, {
        'required.mjs': "import _ from 'lodash'; export const found = [_.sum([1, 2]), 'toSeq' in _()];",
      });
      const script = "console.log(JSON.stringify(require('./required.mjs').found))";
      const isNode20 = run(project, node, '--version').startsWith('v20');
      deepStrictEqual(resultOf('--no-warnings', '--import', 'rubyseq/register', '-e', script), [3, !isNode20]);
    });

    test('require.resolve finds the lodash 3 of the paths that it is given', () => {
      const paths = JSON.stringify([join(root, 'node_modules/dagre'), project]);
      const script = `const found = ${paths}.map((path) => require(require.resolve('lodash', { paths: [path] })));
        console.log(JSON.stringify([found[0].VERSION, 'toSeq' in found[1]()]))`;
      deepStrictEqual(resultOf('--import', 'rubyseq/register', '-e', script), ['3.10.1', true]);
    });

    test('ts-node', () => {
      writeFiles(project, { 'typed.ts': "import _ from 'lodash'; console.log('toSeq' in _());" });
      const options = JSON.stringify({ module: 'commonjs', moduleResolution: 'node', esModuleInterop: true });
      const tsNode = [join(fixture, 'node_modules/ts-node/dist/bin.js'), '--transpileOnly', '-O', options];
      equal(resultOf('--no-warnings', '--require', 'rubyseq/register', ...tsNode, 'typed.ts'), true);
      equal(resultOf('--no-warnings', ...tsNode, '-r', 'rubyseq/register', 'typed.ts'), true);
    });

    for (const flag of ['--import', '--require']) {
      test(`${flag} serves import and require alike`, () => {
        deepStrictEqual(resultOf(flag, 'rubyseq/register', 'imports.mjs'), {
          ours: Array(7).fill(true),
          apart: ['A', '1{{ x }}', '2'],
          theirs: [[1], '3.10.1'],
        });
      });
    }
  });
}

const BOTH_WAYS = {
  'both.mjs': `import _ from 'lodash'; import required from './required.cjs';
    console.log('toSeq' in _(), 'toSeq' in required());`,
  'required.cjs': "module.exports = require('lodash');",
};

test("Yarn Plug'n'Play", () => {
  const dependencies = { rubyseq: `file:${tarball}`, lodash: `file:${join(root, 'node_modules/lodash')}` };
  const app = appWith(scratch, {
    ...BOTH_WAYS,
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    'yarn.lock': '',
    '.yarnrc.yml': ['Telemetry', 'Network', 'GlobalCache', 'ImmutableInstalls']
      .map((name) => `enable${name}: false`)
      .join('\n'),
  });
  const yarn = (...args) =>
    run(app, process.execPath, join(fixture, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args);
  yarn('install');
  equal(yarn('node', '--import', 'rubyseq/register', 'both.mjs'), 'true true\n');
});

test('on Bun, require moves and import stays', { skip: !process.env.BUN && 'BUN names no Bun' }, () => {
  writeFiles(project, BOTH_WAYS);
  equal(run(project, process.env.BUN, '--no-install', '--preload', 'rubyseq/register', 'both.mjs'), 'false true\n');
});

test("Vitest, by the manual's recipe", () => {
  writeFiles(project, {
    'vitest.config.mjs': recipe('vitest.config.mjs'),
    'app.test.mjs': `import { expect, test } from 'vitest';
      import _ from 'lodash'; import low from 'lowdb'; import Memory from 'lowdb/adapters/Memory'; import { Seq } from 'rubyseq';
      test('ours', () => {
        expect(_([]).toSeq()).toBeInstanceOf(Seq);
        expect(low(new Memory()).toSeq()).toBeInstanceOf(Seq);
      });`,
  });
  const report = run(project, process.execPath, join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json');
  equal(JSON.parse(report).numPassedTests, 1);
});
