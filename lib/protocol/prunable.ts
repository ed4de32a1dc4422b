/**
 * The groups of methods that the plugin traces separately. If it cannot follow a group's chains, it falls back for that
 * whole group.
 */
type Family = 'rubyseq:seq' | 'rubyseq:lodash' | 'rubyseq:toSeq';

/**
 * Marks a table whose entries a bundle needs only if the program uses their names. The table is an object literal, a
 * module namespace, or a list of classes that have only methods. Our own code may look up an entry only on behalf of
 * the method of the same name, and must import anything else that it needs.
 *
 * The plugin removes the unused entries, and appends their names to `family`. This function puts stubs in their place.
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

/** Exempts a method that always throws from the check for surplus arguments, so that its own error is the one shown. */
export function takingAnything(method: () => never): () => never {
  return Object.defineProperty(method, 'length', { value: Infinity });
}
