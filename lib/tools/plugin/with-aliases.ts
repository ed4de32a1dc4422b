/** A specifier after the application's own aliases. A name stands for its subpaths too, unless it ends in `$`. */
export function withAliases(specifier: string, aliases: Record<string, unknown>): string {
  for (const [name, target] of Object.entries(aliases)) {
    if (typeof target !== 'string') continue;
    if (name === specifier || name === `${specifier}$`) return target;
    if (specifier.startsWith(`${name}/`)) return target + specifier.slice(name.length);
  }
  return specifier;
}
