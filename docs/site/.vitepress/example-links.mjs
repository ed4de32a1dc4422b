import { hashOf, runsInBrowser } from '../playground/links.mjs';

const isExample = ({ type, info }) => type === 'fence' && /^(ts|js)$/.test(info);

/**
 * The steps of the tutorial go on from each other, so each needs those before it. The first step reads the flights from
 * a file, and the playground has them already.
 */
function tutorialUpTo(tokens, position) {
  const steps = tokens
    .slice(0, position + 1)
    .filter(isExample)
    .slice(1);
  return steps.map(({ content }) => content).join('\n');
}

/** The playground has the flights, but without the `id` that the reports give them. It has none of their other tables. */
function reportOnFlights({ info, content }) {
  if (info !== 'typescript' || !content.startsWith('seq(flights)') || content.includes('airports')) return '';
  const numbering = 'const numbered = flights.map((flight, id) => ({ id, ...flight }));';
  return `${numbering}\n\n${content.replace(/\bflights\b/g, 'numbered')}`;
}

/** The program that a block stands for, which is empty if there is none. */
function programOf(page, tokens, position) {
  const token = tokens[position];
  if (page === 'docs/reports.md') return reportOnFlights(token);
  if (!isExample(token) || page.includes('examples/')) return '';
  return page === 'docs/tutorial.md' ? tutorialUpTo(tokens, position) : token.content;
}

/** A plugin of markdown-it, which puts a link to the playground below each example that can run there. */
export function exampleLinks({ renderer: { rules } }) {
  const renderFence = rules.fence;
  rules.fence = (tokens, position, options, env, self) => {
    const code = programOf(env.relativePath ?? '', tokens, position);
    const link = `<p class="run"><a href="/playground.html${hashOf(code)}">Open in the playground</a></p>`;
    return renderFence(tokens, position, options, env, self) + (code !== '' && runsInBrowser(code) ? link : '');
  };
}
