import type rubyseq from './types.cjs';

export const NAME = 'rubyseq';

export interface Settings {
  readonly lodash: boolean;
  readonly keep: readonly string[] | true;
  readonly compile: boolean;
}

function refuse(wanted: string, got: unknown): never {
  throw new TypeError(`rubyseq/plugin: expected ${wanted}, got ${JSON.stringify(got)}.`);
}

export function toSettings(options: rubyseq.Options = {}): Settings {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuse('an object of options', options);
  const { lodash = false, keep = false, compile = true, ...others } = options;
  for (const name of Object.keys(others)) refuse('the options lodash, keep and compile', name);
  if (typeof lodash !== 'boolean') refuse('lodash to be true or false', lodash);
  if (typeof compile !== 'boolean') refuse('compile to be true or false', compile);
  const isList = Array.isArray(keep) && keep.every((name) => typeof name === 'string');
  if (typeof keep !== 'boolean' && !isList) refuse('keep to be true or an array of method names', keep);
  return { lodash, keep: keep || [], compile };
}
