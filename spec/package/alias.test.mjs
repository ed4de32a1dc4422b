// Runs an alias in each tool, and jest's recipe as the docs print it, on an app whose dependency graphlib requires lodash's method modules.
import { deepStrictEqual } from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pack, projectWith, root, run } from './projects.mjs';
import { recipe } from './recipes.mjs';

const project = projectWith(pack());
const tool = (path, ...args) => run(project, process.execPath, join(root, 'node_modules', path), ...args);
const write = (name, text) => writeFileSync(join(project, name), text);
const resultOf = (file) => JSON.parse(run(project, process.execPath, file));

for (const name of ['graphlib', 'lodash', 'lodash-es']) {
  cpSync(join(root, 'node_modules', name), join(project, 'node_modules', name), { recursive: true });
}
for (const name of ['esbuild', 'webpack'])
  symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));

write('jest.config.js', recipe('jest.config.js'));
write(
  'vite.config.mjs',
  `import { lodashImports } from 'rubyseq/alias';
  export default { resolve: { alias: [{ find: lodashImports, replacement: 'rubyseq/lodash$1' }] } };`,
);
write(
  'webpack.config.js',
  `const { lodashImports } = require('rubyseq/alias');
  const replace = (module) => void (module.request = module.request.replace(lodashImports, 'rubyseq/lodash$1'));
  module.exports = { plugins: [new (require('webpack').NormalModuleReplacementPlugin)(lodashImports, replace)] };`,
);
write(
  'build.mjs',
  `import { build } from 'esbuild';
  import { lodashImports } from 'rubyseq/alias';
  const setup = ({ onResolve, resolve }) =>
    onResolve({ filter: lodashImports }, ({ path, kind }) =>
      resolve(path.replace(lodashImports, 'rubyseq/lodash$1'), { kind, resolveDir: process.cwd() }));
  await build({ entryPoints: ['src/index.js'], bundle: true, outdir: 'dist', plugins: [{ name: 'alias', setup }] });`,
);

mkdirSync(join(project, 'src'));
write(
  'src/index.js',
  `import ours from 'rubyseq/lodash';
  import _ from 'lodash';
  import get from 'lodash/get.js';
  import { groupBy } from 'lodash-es';
  import set from 'lodash-es/set';
  import fp from 'lodash/fp.js';
  import baseGet from 'lodash/_baseGet.js';
  import { Graph, alg } from 'graphlib';
  import used from 'graphlib/lib/lodash.js';

  console.log(JSON.stringify({
    ours: [_ === ours, get === ours.get, groupBy === ours.groupBy, set === ours.set, used.each === ours.each],
    theirs: [fp.map('a')([{ a: 1 }]), baseGet({ a: 2 }, 'a')],
    order: alg.topsort(new Graph().setEdge('b', 'c').setEdge('a', 'b')),
  }));`,
);
const expected = { ours: [true, true, true, true, true], theirs: [[1], 2], order: ['a', 'b', 'c'] };

test('Vite', () => {
  write('index.html', '<script type="module" src="/src/index.js"></script>');
  write(
    'with-output.mjs',
    `import config from './vite.config.mjs';
    export default { ...config, build: { modulePreload: false, rollupOptions: { output: { entryFileNames: 'vite.mjs' } } } };`,
  );
  tool('vite/bin/vite.js', 'build', '--config', 'with-output.mjs');
  deepStrictEqual(resultOf('dist/vite.mjs'), expected);
});

test('webpack', () => {
  const build = `require('webpack')({ mode: 'production', ...require('./webpack.config.js') }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  })`;
  run(project, process.execPath, '-e', build);
  deepStrictEqual(resultOf('dist/main.js'), expected);
});

test('esbuild', () => {
  run(project, process.execPath, 'build.mjs');
  deepStrictEqual(resultOf('dist/index.js'), expected);
});

test('jest', () => {
  run(project, join(root, 'node_modules/.bin/esbuild'), 'src/index.js', '--format=cjs', '--outfile=app.js');
  write(
    'app.test.js',
    `test('the app', () => {
      const log = jest.spyOn(console, 'log').mockImplementation(() => {});
      require('./app.js');
      require('node:fs').writeFileSync('from-jest.json', log.mock.calls[0][0]);
    });`,
  );
  tool('jest/bin/jest.js', 'app.test.js');
  // The method modules of lodash are a copy of their own.
  const ours = [true, false, true, true, false];
  deepStrictEqual(JSON.parse(readFileSync(join(project, 'from-jest.json'))), { ...expected, ours });
});

test('under jest, a mock of lodash leaves its method modules alone', () => {
  write(
    'mock.test.js',
    `jest.mock('lodash', () => ({ mocked: true }));
    test('the modules', () => {
      const gets = [require('lodash/get'), require('rubyseq/standalone/get'), require('rubyseq/lodash/get')];
      expect([require('lodash').mocked, gets[0] === gets[1], ...gets.map((get) => get([7], 0))]).toEqual([true, true, 7, 7, 7]);
    });`,
  );
  deepStrictEqual(JSON.parse(tool('jest/bin/jest.js', 'mock.test.js', '--json')).numPassedTests, 1);
});
