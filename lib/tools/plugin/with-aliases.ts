/**
 * Applies the application's own aliases to a specifier. An alias also matches subpaths, unless its name ends in `$`.
 */
export function withAliases(specifier: string, aliases: Record<string, unknown>): string {
  for (const [name, target] of Object.entries(aliases)) {
    if (typeof target !== 'string') continue;
    if (name === specifier || name === `${specifier}$`) return target;
    if (specifier.startsWith(`${name}/`)) return target + specifier.slice(name.length);
  }
  return specifier;
}
