/** The methods that the plugin keeps whole together, where it cannot tell which are called. */
type Family = 'rubyseq:seq' | 'rubyseq:lodash' | 'rubyseq:toSeq';

/**
 * Marks a table whose entries a bundle needs only if its program names them: an object literal, a module's namespace,
 * or a list of classes that hold nothing but methods. Our own code must reach an entry by no other name than that of
 * the method which it is serving, and imports whatever else it needs.
 *
 * The plugin cuts the other entries out, and appends their names to `family`. Those get stubs here.
 */
export function prunable<Table extends object>(table: Table, family: Family): Table {
  for (const name of family.split(' ').slice(1)) Reflect.set(table, name, stubFor(name));
  return table;
}

function stubFor(name: string): () => never {
  return takingAnything(() => {
    throw new Error(`${name} was left out by rubyseq/plugin. Add keep: ['${name}'].`);
  });
}

/** Makes a method that always throws declare no limit, so that its arguments are not refused first. */
export function takingAnything(method: () => never): () => never {
  return Object.defineProperty(method, 'length', { value: Infinity });
}
