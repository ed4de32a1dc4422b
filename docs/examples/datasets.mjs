import { fileURLToPath } from 'node:url';

/** The path of a file of the vega-datasets package, which does not export its data folder. */
export function dataset(name) {
  return fileURLToPath(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url));
}
