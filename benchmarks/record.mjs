import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.mjs';
import { formatNumber } from './format.mjs';

const PEERS = ['lodash', 'remeda', 'es-toolkit', 'lazy.js', 'ix'];
const page = new URL('../docs/performance.md', import.meta.url);
const { packages } = createRequire(import.meta.url)('../package-lock.json');

function table(results) {
  const rows = results.flatMap(({ name, figures }) =>
    figures.map(({ what, value, unit, goal, met }, i) => [
      i === 0 ? name : '',
      what,
      formatNumber(value) + unit,
      goal ? `${goal}${met ? '' : ', **missed**'}` : '',
    ]),
  );
  return [['Case', 'Figure', 'Value', 'Goal'], ['---', '---', '--:', '---'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** Writes a full run into the performance page and its chart. */
export async function record(results) {
  const machine = `${cpus().length} cores of an ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
  const peers = PEERS.map((name) => `${name} ${packages[`node_modules/${name}`].version}`).join(', ');
  const sections = [...new Set(results.map(({ section }) => section))].map(
    (title) => `### ${title}\n\n${table(results.filter(({ section }) => section === title))}`,
  );
  const intro = `One run on ${machine}, beside ${peers}. For "time ÷", lower is better; for "speed ÷", higher.`;
  const text = readFileSync(page, 'utf8').replace(
    /(?<=<!-- figures -->)[^]*(?=<!-- \/figures -->)/,
    () => `\n\n${[intro, ...sections].join('\n\n')}\n\n`,
  );
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
  writeFileSync(new URL('performance.svg', page), drawChart(results));
}
