// Follows the manual's recipes for Next.js, React Native and Rsbuild, builds for production, and runs the result.
import { deepStrictEqual, doesNotMatch, equal, match, ok } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { transformSync } from '@babel/core';
import { buildSync } from 'esbuild';
import { writeFiles } from '../package/bundlers.mjs';
import { firstLog, launchChromium } from '../package/chromium.mjs';
import { fixture, run } from '../package/projects.mjs';
import { recipe } from '../package/recipes.mjs';
import { newFolder } from './fixture.mjs';

process.env.NEXT_TELEMETRY_DISABLED = '1';

const bin = (name) => join(fixture, 'node_modules/.bin', name);
const kilobytesOf = (code) => gzipSync(code).length / 1000;

function appWith(files) {
  const app = newFolder();
  writeFiles(app, files);
  return app;
}

/** lodash's `bind` marks its functions' text, and ours does not. graphlib stands for a dependency. */
const REPORT = `
  import _ from 'lodash';
  import debounce from 'lodash/debounce';
  import { groupBy } from 'lodash-es';
  import used from 'graphlib/lib/lodash.js';
  export const report = () => JSON.stringify({
    results: [_([3, 1, 2]).sortBy().take(2).value(), groupBy(['a', 'bb'], 'length'), typeof debounce(String).flush],
    ours: [!String(_.bind(String)).includes('wrapped with'), used.map([{}], 'a').length === 1 && used.reduce.name !== 'reduce'],
  });`;
const RESULTS = [[1, 2], { 1: ['a'], 2: ['bb'] }, 'function'];

const browser = await launchChromium();
after(() => browser.close());

const NEXT_APP = {
  'report.js': REPORT,
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page.js': `'use client';
    import { useEffect } from 'react'; import { report } from '../report.js';
    export default function Page() { useEffect(() => console.log(report()), []); return <p />; }`,
  'app/route-handler/route.js': `import { report } from '../../report.js';
    export const dynamic = 'force-dynamic'; export const GET = () => new Response(report());`,
  'pages/api/handler.js':
    "import { report } from '../../report.js'; export default (_request, response) => response.end(report());",
};

function textUnder(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
  return files.map((file) => readFileSync(join(folder, file), 'utf8')).join('');
}

function builtByNext(flag, config) {
  const app = appWith({
    ...NEXT_APP,
    'recipe.mjs': config,
    'next.config.mjs': `import config from './recipe.mjs';
      export default { ...config, outputFileTracingRoot: ${JSON.stringify(fixture)} };`,
  });
  run(app, bin('next'), 'build', flag);
  return { app, client: textUnder(join(app, '.next/static')) };
}

async function servedByNext(app, visit) {
  const server = spawn(bin('next'), ['start', '--hostname', '127.0.0.1', '--port', '0'], { cwd: app });
  try {
    let output = '';
    while (!/Ready/.test(output)) output += (await once(server.stdout, 'data'))[0];
    return await visit(output.match(/http:\/\/127.0.0.1:\d+/)[0]);
  } finally {
    server.kill();
  }
}

for (const flag of ['--turbopack', '--webpack']) {
  test(`Next.js with ${flag}, on the client and in both routers' servers`, { timeout: 600_000 }, async (t) => {
    const [theirs, ours] = [builtByNext(flag, 'export default {};'), builtByNext(flag, recipe('next.config.mjs'))];
    const reports = await servedByNext(ours.app, async (url) => [
      await firstLog(browser, url),
      await (await fetch(`${url}/route-handler`)).text(),
      await (await fetch(`${url}/api/handler`)).text(),
    ]);
    for (const report of reports) deepStrictEqual(JSON.parse(report), { results: RESULTS, ours: [true, true] });
    doesNotMatch(ours.client + textUnder(join(ours.app, '.next/server')), /__lodash_hash_undefined__/);
    const [before, now] = [theirs, ours].map(({ client }) => kilobytesOf(client));
    t.diagnostic(`Next.js with ${flag}: ${before} kB with lodash, ${now} with rubyseq`);
    ok(now <= before, `${now} kB, for ${before}`);
  });
}

function builtByMetro(config, main) {
  const app = appWith({
    'package.json': '{}',
    'report.js': REPORT,
    'index.js': main,
    'recipe.js': config,
    'babel.config.js': "module.exports = { presets: ['module:@react-native/babel-preset'] };",
    // The conditions and fields are those of React Native's own configuration.
    'metro.config.js': `const { resolver } = require('./recipe.js');
      module.exports = {
        watchFolders: [${JSON.stringify(join(fixture, 'node_modules'))}],
        cacheStores: [],
        resolver: {
          ...resolver,
          useWatchman: false,
          blockList: /node_modules.(next|@next|victory[^/]*|core-js-pure|mongoose)\\//,
          unstable_conditionNames: ['react-native'],
          resolverMainFields: ['react-native', 'browser', 'main'],
        },
      };`,
  });
  run(
    app,
    bin('metro'),
    'build',
    'index.js',
    '--out',
    'bundle.js',
    '--platform',
    'ios',
    '--minify',
    '--config',
    'metro.config.js',
  );
  return { app, code: readFileSync(join(app, 'bundle.js'), 'utf8') };
}

test('React Native: a Metro bundle runs, and Hermes compiles it', { timeout: 600_000 }, (t) => {
  const main = "import { report } from './report.js'; console.log(report());";
  const [theirs, ours] = [builtByMetro('module.exports = {};', main), builtByMetro(recipe('metro.config.js'), main)];
  deepStrictEqual(JSON.parse(run(ours.app, process.execPath, 'bundle.js')), { results: RESULTS, ours: [true, true] });
  const [before, now] = [theirs, ours].map(({ code }) => kilobytesOf(code));
  t.diagnostic(`Metro: ${before} kB with lodash, ${now} with rubyseq`);
  ok(now <= before, `${now} kB, for ${before}`);

  const chains = builtByMetro(
    'module.exports = {};',
    `import { byValue, range, Seq } from 'rubyseq'; import { asyncSeq } from 'rubyseq/async';
    const sums = range(1, 100000).per((n) => byValue({ odd: n % 2 })).sum().map(([, sum]) => sum);
    asyncSeq(sums).map(async (n) => n).toArray().then((all) => console.log(all.join(), sums instanceof require('rubyseq').Seq));`,
  );
  equal(run(chains.app, process.execPath, 'bundle.js'), '2500000000,2500050000 true\n');
  const hermesc = join(
    fixture,
    'node_modules/hermes-compiler/hermesc',
    process.platform === 'darwin' ? 'osx-bin' : 'linux64-bin',
    'hermesc',
  );
  for (const { app } of [ours, chains]) run(app, hermesc, '-w', '-emit-binary', '-out', 'bundle.hbc', 'bundle.js');
});

test('Rsbuild', () => {
  const app = appWith({
    'rsbuild.config.mjs': recipe('rsbuild.config.mjs'),
    'src/report.js': REPORT,
    'src/index.js': "import { report } from './report.js'; console.log(report());",
  });
  run(app, bin('rsbuild'), 'build');
  const code = textUnder(join(app, 'dist'));
  match(code, /rubyseq:lodash \w/);
  doesNotMatch(code, /__lodash_hash_undefined__/);
});

/** A program that needs no other file, with our code as `change` has left it. */
function outputOfChanged(contents, change) {
  const app = newFolder();
  const options = { bundle: true, format: 'esm', write: false };
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: fixture }, ...options }).outputFiles;
  writeFileSync(join(app, 'main.mjs'), change(text));
  return run(app, process.execPath, 'main.mjs');
}

const WARMING_UP = `import _ from 'rubyseq/lodash'; import { range } from 'rubyseq';
  const rows = range(1, 5000).map((n) => ({ n, odd: n % 2 })).toArray();
  const results = _.times(30, () => JSON.stringify([
    _.groupBy(rows, 'odd')[1].length, _.countBy(rows, (row) => row.odd), _.sortBy(rows, (row) => -row.n)[0].n,
    _(rows).filter({ odd: 1 }).toSeq().map('n').sum(),
  ]));
  console.log(_.uniq(results).join());`;
const WARMED_UP = '[2500,{"0":2500,"1":2500},5000,6250000]\n';

test("our loops warm up after Babel's pure polyfills have rewritten our globals", () => {
  const options = {
    configFile: false,
    compact: false,
    cwd: fixture,
    targets: 'ie 11',
    presets: [['@babel/preset-env', { modules: false }]],
    plugins: [['polyfill-corejs3', { method: 'usage-pure', version: '3.51' }]],
  };
  equal(
    outputOfChanged(WARMING_UP, (code) => transformSync(code, options).code),
    WARMED_UP,
  );
});

test('with no WeakRef', () => {
  equal(
    outputOfChanged(WARMING_UP, (code) => `delete globalThis.WeakRef;\n${code}`),
    WARMED_UP,
  );
});

test("on an engine that lacks the templates' syntax", () => {
  const oldEngine = `globalThis.Function = new Proxy(Function, {
    construct: (Own, args) => new Own(...args.map((text) => text.replace(/\\?[?.]/g, '#'))),
  });`;
  equal(
    outputOfChanged(WARMING_UP, (code) => oldEngine + code),
    WARMED_UP,
  );
});
