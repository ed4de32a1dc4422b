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

/** A plugin of markdown-it, which puts a link to the playground below each example that can run there. */
export function exampleLinks({ renderer: { rules } }) {
  const renderFence = rules.fence;
  rules.fence = (tokens, position, options, env, self) => {
    const token = tokens[position];
    const code = env.relativePath === 'docs/tutorial.md' ? tutorialUpTo(tokens, position) : token.content;
    const hasLink = isExample(token) && code !== '' && runsInBrowser(code) && !env.relativePath?.includes('examples/');
    const link = `<p class="run"><a href="/playground.html${hashOf(code)}">Open in the playground</a></p>`;
    return renderFence(tokens, position, options, env, self) + (hasLink ? link : '');
  };
}
