import { JOBS, SIZES } from './cases/grid.mjs';

const [LABEL, CELL, ROW, TOP, MARGIN] = [170, 112, 25, 62, 16];

const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

/** Blue where we are faster, orange where we are slower, and stronger the further from a tie. */
function colourOf(ratio) {
  const strength = Math.min(Math.abs(Math.log2(ratio)) / 3, 1);
  return `hsl(${ratio < 1 ? 207 : 28}, 85%, ${Math.round(97 - 35 * strength)}%)`;
}

function drawCell({ cell, figures: [toFastest, toLodash] }) {
  const x = MARGIN + LABEL + CELL * [...SIZES.keys()].indexOf(cell.size);
  const y = TOP + ROW * Object.keys(JOBS).indexOf(cell.job);
  return [
    `<rect x="${x}" y="${y}" width="${CELL - 2}" height="${ROW - 2}" fill="${colourOf(toFastest.value)}"/>`,
    text(x + 48, y + 16, toFastest.value.toFixed(2), 'text-anchor="end" font-weight="bold"'),
    text(x + 58, y + 16, `(${toLodash.value.toFixed(2)})`),
  ];
}

/** The grid, as an SVG. */
export function drawChart(results) {
  const jobs = Object.keys(JOBS);
  const [width, height] = [2 * MARGIN + LABEL + CELL * SIZES.size, TOP + ROW * jobs.length + 34];
  const heading = (size, i) =>
    text(MARGIN + LABEL + CELL * (i + 0.5), TOP - 8, `${size.toLocaleString('en-US')} records`, 'text-anchor="middle"');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12.5" fill="#1f2328">`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    text(
      MARGIN,
      26,
      "rubyseq's time ÷ the fastest peer's (and ÷ a lodash chain's)",
      'font-weight="bold" font-size="14"',
    ),
    ...[...SIZES.keys()].map(heading),
    ...jobs.map((job, i) => text(MARGIN, TOP + ROW * i + 16, job)),
    ...results.filter(({ cell }) => cell).flatMap(drawCell),
    text(
      MARGIN,
      height - 12,
      `Below 1, rubyseq is faster. Peers: Array methods, es-toolkit, remeda, lodash. Node ${process.versions.node}.`,
      'fill="#59636e"',
    ),
    '</svg>\n',
  ].join('\n');
}
