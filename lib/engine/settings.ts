import { checkOptions } from '../errors/arguments';

let compiles = true;

type Settings = {
  /**
   * Whether a chain that sees many elements may run in a generated loop.
   *
   * @defaultValue `true`
   */
  compile?: boolean;
};

/**
 * Changes settings for the whole library. `compile: false` turns generated loops off: results stay the same, and a
 * Content Security Policy has nothing to report.
 *
 * @example
 * configure({ compile: false });
 * range(1, 1000).map((n) => n * 2).sum() // => 1001000
 * configure({ compile: true });
 */
export function configure(settings: Settings): void {
  compiles = checkOptions<typeof settings>('configure', settings ?? null, { compile: 'boolean' }).compile ?? compiles;
}

/** Whether the caller allows generated loops. @internal */
export function wantsLoops(): boolean {
  return compiles;
}
