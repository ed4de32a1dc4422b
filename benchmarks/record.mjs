import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { APPLICATIONS } from './applications.mjs';
import coldStart from './cases/cold-start.mjs';
import { drawChart } from './chart.mjs';
import { formatNumber } from './format.mjs';

const PEERS = ['lodash', 'remeda', 'es-toolkit'];
/** The cases that the page shows, and which of their figures. */
const HEADLINES = {
  'nine reports derived from TPC-H, 300,000 line items': /./,
  'min, max and their family, with loops': /mean|worst/,
  'min, max and their family, without loops': /mean|worst/,
  'everyday jobs, 20 records': /mean|worst/,
  ...Object.fromEntries(
    ['has', 'lacks'].flatMap((verb) =>
      ['20 records', '1,000 records', '20,000 records', '1,000 records, compile: false'].map((table) => [
        `methods that lodash ${verb}, ${table}`,
        /mean|worst/,
      ]),
    ),
  ),
  ...Object.fromEntries(coldStart.map(({ name }) => [name, /lodash/])),
  'filter → map → sum, 200,000 flights': /hand loop/,
  'maxBy(10, function), 200,000 random': /scan|remeda/,
  'sortBy, 200,000 numeric keys': /lodash/,
  'per(key).aggregate, 200,000 flights': /hand loop|lodash/,
  'per(key).uniq.count, 200,000 flights': /hand loop|lodash/,
  'db-benchmark, 500,000 rows': /geometric/,
  'innerJoin, 200,000 flights to 3,376 airports': /hand loop/,
  'time series: withWindow by time, 200,000 flights': /hand loop/,
  'time series: asOfJoin with per, 200,000 flights': /hand loop/,
  'windows: moving mean and maximum of 100, 200,000 flights': /hand loop/,
  'windows: moving mean and maximum of 10,000, 200,000 flights': /window/,
  'windows: per(key).withScan.ungroup, 200,000 flights': /hand loop/,
  "windows: each row with its group's total, 200,000 flights": /hand loop/,
  'sortBy, 20,000 Decimal keys': /sort/,
  'median, 200,000 flights': /d3/,
  'async filter → map → maxBy(10), 200,000 flights': /for await/,
  'lines → filter → count, a 100 MB log': /readline/,
  'pool of 16, 100,000 calls that resolve at once': /p-map/,
  'lodash entry: everyday chains, 1,000 flights': /mean/,
  'lodash entry: 25 statics on small records': /geometric/,
  'memory: per(key).aggregate of 5 million streamed rows': /heap/,
  "size: { seq } from 'rubyseq'": /gzip/,
  "size: { groupBy } from 'rubyseq/lodash'": /gzip/,
  "size: { default } from 'rubyseq/lodash'": /gzip/,
  "size: { default } from 'rubyseq/compat'": /gzip/,
  "size: { default } from 'lodash'": /gzip/,
  ...Object.fromEntries(APPLICATIONS.map(({ name }) => [`size with the plugin: ${name}`, /gzip/])),
};
const page = new URL('../docs/performance.md', import.meta.url);
const { packages } = createRequire(import.meta.url)('../package-lock.json');

function table(results) {
  const rows = Object.entries(HEADLINES).flatMap(([name, wanted]) =>
    results
      .find((result) => result.name === name)
      .figures.filter(({ what }) => wanted.test(what))
      .map(({ what, value, unit, goal }, i) => {
        const limit = unit === ' kB' && goal ? `, held ${goal} kB by CI` : '';
        return [i === 0 ? name : '', what + limit, formatNumber(value) + unit];
      }),
  );
  return [['Case', 'Figure', 'Value'], ['---', '---', '--:'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** Writes a full run into the performance page and its chart. */
export async function record(results) {
  const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
  const peers = PEERS.map((name) => `${name} ${packages[`node_modules/${name}`].version}`).join(', ');
  const intro = `One run on ${machine}, beside ${peers}. For "time ÷", lower is better; for "speed ÷", higher.`;
  const text = readFileSync(page, 'utf8').replace(
    /(?<=<!-- figures -->)[^]*(?=<!-- \/figures -->)/,
    () => `\n\n${[intro, table(results)].join('\n\n')}\n\n`,
  );
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
  writeFileSync(new URL('performance.svg', page), drawChart(results));
}
