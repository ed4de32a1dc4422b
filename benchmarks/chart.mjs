import { formatTime } from './format.mjs';

/** The cases that the chart shows, two to a row, and their titles there. */
const PANELS = {
  'filter → map → sum, 200,000 flights': 'filter → map → sum, 200,000 rows',
  'filter → map → sum, 16 flights': 'The same on 16 rows',
  'maxBy(10, function), 200,000 random': 'Top 10 of 200,000',
  'async filter → map → maxBy(10), 200,000 flights': 'Async filter → map → top 10, 200,000 rows',
};
const [PANEL, LABEL, BAR, ROW, HEADING, MARGIN] = [400, 105, 205, 20, 40, 16];

const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

function panel(title, times, left, top) {
  const sorted = Object.entries(times).sort(([, a], [, b]) => a - b);
  const bars = sorted.flatMap(([who, time], i) => {
    const y = top + 12 + i * ROW;
    const width = Math.max(1, Math.round((BAR * time) / sorted.at(-1)[1]));
    const [fill, weight] = who === 'rubyseq' ? ['#c2182b', 'font-weight="bold"'] : ['#a9b1ba', ''];
    return [
      text(left + LABEL - 8, y + 12, who, `text-anchor="end" ${weight}`),
      `<rect x="${left + LABEL}" y="${y}" width="${width}" height="${ROW - 5}" fill="${fill}"/>`,
      text(left + LABEL + width + 6, y + 12, formatTime(time), weight),
    ];
  });
  return [text(left, top, title, 'font-weight="bold" font-size="14"'), ...bars];
}

/** An SVG with a panel of bars for each headline case. */
export function drawChart(results) {
  const panels = Object.entries(PANELS).map(([name, title]) => [title, results.find((r) => r.name === name).times]);
  const shapes = [];
  let top = MARGIN + 12;
  for (let i = 0; i < panels.length; i += 2) {
    const row = panels.slice(i, i + 2);
    shapes.push(...row.flatMap(([title, times], column) => panel(title, times, MARGIN + column * PANEL, top)));
    top += HEADING + ROW * Math.max(...row.map(([, times]) => Object.keys(times).length));
  }
  const caption = `Time for one call; shorter is better. Each panel has its own scale. Node ${process.versions.node}.`;
  const [width, height] = [2 * PANEL + MARGIN, top + 8];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12.5" fill="#1f2328">`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    ...shapes,
    text(MARGIN, top - 6, caption, 'fill="#59636e"'),
    '</svg>\n',
  ].join('\n');
}
