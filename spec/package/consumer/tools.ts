import 'rubyseq/register';
import type {} from 'rubyseq/lodash';
import rubyseq, { type Options } from 'rubyseq/plugin';
import get from 'rubyseq/standalone/get';

const options: Options = { lodash: true, keep: ['median'], compile: false };

// @ts-expect-error One name goes in an array too.
export const mistaken: Options = { keep: 'median' };

export const results = Promise.all([
  [rubyseq.vite(options), rubyseq.rollup(), rubyseq.esbuild({ keep: true })].map(({ name }) => name),
  typeof rubyseq.webpack(options).apply,
  get({ a: 1 }, 'a'),
  // No lodash is installed, so this is ours.
  import('lodash').then(({ default: _ }) => _([1, 2]).toSeq().sum()),
]);
