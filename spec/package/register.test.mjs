// Runs real packages with and without `rubyseq/register`, on this Node and on each that OTHER_NODES lists.
import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, test } from 'node:test';
import { writeFiles } from './bundlers.mjs';
import { pack, projectWith, root, run } from './projects.mjs';

const project = projectWith(pack());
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

test("Vitest, by the manual's recipe", () => {
  const [, recipe] = readFileSync(join(root, 'docs/from-lodash.md'), 'utf8').match(
    /(\/\/ vitest.config.mjs\n[^]*?)```/,
  );
  writeFiles(project, {
    'vitest.config.mjs': recipe,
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
