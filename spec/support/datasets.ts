import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const datasetPath = (name) => join(ROOT, 'node_modules/vega-datasets/data', name);
export const readDataset = (name) => JSON.parse(readFileSync(datasetPath(name), 'utf8'));
