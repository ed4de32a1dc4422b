import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { figure } from '../figures.mjs';

const CHAINS = [
  '.filter((r) => r.active).map((r) => r.name).toArray()',
  '.filter((r) => r.active).map((r) => r.score).sum()',
  ".maxBy(3, 'score')",
  '.sortBy((r) => r.name).take(5).toArray()',
  '.groupBy((r) => r.team).toObject()',
  ".uniq('team').count()",
  '.flatMap((r) => r.tags).tally().toMap()',
  '.find((r) => r.score > 1)',
  '.map((r) => r.score).reduce((a, b) => a + b, 0)',
  ".per('team').sum('score').toArray()",
];

/** The instantiations that checking `count` chains takes. Each ten chains have a type of row of their own. */
function instantiations(count) {
  const lines = ["import { seq } from 'rubyseq';"];
  for (let i = 0; i < count; i++) {
    const kind = Math.floor(i / CHAINS.length);
    if (i % CHAINS.length === 0) {
      lines.push(
        `interface Row${kind} { id${kind}: number; name: string; team: string; score: number; active: boolean; tags: string[] }`,
        `declare const rows${kind}: Row${kind}[];`,
      );
    }
    lines.push(`export const result${i} = seq(rows${kind})${CHAINS[i % CHAINS.length]};`);
  }
  const file = fileURLToPath(new URL('chains.mts', import.meta.url));
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? lines.join('\n') : readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  return program.getInstantiationCount();
}

export default [
  {
    name: 'types: checking 100 chains',
    measure: () => ({ figures: [figure('instantiations', instantiations(100), '', { atMost: 24_000 })] }),
  },
];
