// Holds the build to the oldest browsers that the README names: its syntax by esbuild, and its built-ins by MDN's data.
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'acorn';
import { transformSync } from 'esbuild';
import { nodesIn } from '../../.build/syntax-nodes.mjs';
import { root } from './projects.mjs';

const { builtins } = createRequire(import.meta.url)('@mdn/browser-compat-data').javascript;

const [, chrome, firefox, safari] = readFileSync(join(root, 'README.md'), 'utf8').match(
  /Chrome (\d+), Firefox (\d+) or Safari (\d+\.\d+)/,
);
const OLDEST = { chrome, firefox, safari };
const TOO_OLD = { chrome: '80', firefox: '80', safari: '14.1' };

const dist = join(root, 'dist');
const files = readdirSync(dist).filter((name) => /^[\w-]+\.mjs$/.test(name));
const codeOf = (name) => readFileSync(join(dist, name), 'utf8');

/** The files that esbuild would have to rewrite for these browsers. */
function withNewerSyntax(browsers) {
  const target = Object.entries(browsers).map((pair) => pair.join(''));
  return files.filter((name) => transformSync(codeOf(name), { target }).code !== transformSync(codeOf(name)).code);
}

function supports(browsers, { __compat: { support } }) {
  return Object.entries(browsers).every(([name, version]) =>
    [support[name]].flat().some((entry) => !entry.flags && parseFloat(entry.version_added) <= parseFloat(version)),
  );
}

/** A method is known only by its name, so it passes if any built-in has it, or if the build defines it. */
function newerBuiltIns(browsers) {
  const nodes = files.flatMap((name) => nodesIn(parse(codeOf(name), { ecmaVersion: 'latest', sourceType: 'module' })));
  const own = new Set(nodes.map((node) => node.key?.name));
  const featuresOf = ({ type, name, object, property, computed }) => {
    if (type === 'Identifier') return Object.hasOwn(builtins, name) ? [[name, [builtins[name]]]] : [];
    if (type !== 'MemberExpression' || computed) return [];
    const isStatic = Object.hasOwn(builtins, object.name);
    const owners = isStatic ? [builtins[object.name]] : own.has(property.name) ? [] : Object.values(builtins);
    const features = owners.filter((owner) => Object.hasOwn(owner, property.name)).map((owner) => owner[property.name]);
    return features.length > 0 ? [[property.name, features]] : [];
  };
  const used = nodes
    .flatMap((node) => (node.callee ? [node.callee, node.callee.object ?? {}] : []))
    .flatMap(featuresOf);
  const newer = used.filter(([, features]) => !features.some((feature) => supports(browsers, feature)));
  return [...new Set(newer.map(([name]) => name))];
}

for (const [what, findNewer] of Object.entries({ syntax: withNewerSyntax, 'built-ins': newerBuiltIns })) {
  test(`the oldest browsers have all the ${what} of the build, and older ones do not`, () => {
    deepStrictEqual(findNewer(OLDEST), []);
    notDeepStrictEqual(findNewer(TOO_OLD), []);
  });
}

test("no file has a static block, which React Native's Babel preset refuses", () => {
  const withBlocks = files.filter((name) => /\bstatic\s*\{/.test(codeOf(name)));
  deepStrictEqual([withBlocks, /\bstatic\s*\{/.test(codeOf('core.cjs') + codeOf('async.cjs'))], [[], false]);
});
