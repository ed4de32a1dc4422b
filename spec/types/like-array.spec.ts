// What Array's methods take, ours take, with the same types and results. A helper that is generic would hide what the
// compiler infers for each kind of element, so one program is written out for each kind, and compiled here.
import { join } from 'node:path';
import ts from 'typescript';

/** The type of `xs`. */
const SOURCES = [
  '(number | string | null)[]',
  '[string, number][]',
  "readonly (readonly ['a', 1])[]",
  'readonly [1, "b"]',
  'ReadonlyArray<Readonly<{ id: number }>>',
  "(string & { brand: 'id' })[]",
  '{ id?: number }[]',
  "({ kind: 'a' } | { kind: 'b'; size: number })[]",
  '{ cat: 1 }[] | { dog: 2 }[]',
  'Record<string, number>[]',
  'boolean[]',
  '(() => number)[]',
  'Promise<number>[]',
  'any[]',
  'unknown[]',
  'never[]',
  'Tree[]',
  'Json[]',
  'T[]',
  'readonly U[]',
  '(T | undefined)[]',
];

/** Calls that are written alike. `E` is the type of an element. Stages are followed by `toArray()` on our side. */
const STAGES = [
  'map((x) => x)',
  'map((x, i) => ({ x, i }))',
  'map(String)',
  'filter((x) => x)',
  'filter((x, i) => i > 0)',
  'filter((x): x is E & string => typeof x === "string")',
  'flatMap((x, i) => [{ x }, { x }].slice(i))',
  'concat(same)',
];
const TERMINALS = [
  'find((x) => x)',
  'find((x): x is E & object => typeof x === "object")',
  'findLast((x, i) => i > 0)',
  'some((x) => x)',
  'some(Boolean)',
  'every((x, i) => i > 0)',
  'includes(one)',
  'at(-1)',
  'join(", ")',
  'forEach((x, i) => [x, i])',
  'reduce<number>((n, x, i) => n + i, 0)',
  'reduce<E[]>((all, x) => [...all, x], [])',
  'reduce<Set<E>>((all, x) => all.add(x), new Set())',
];
const PAIRS = [
  ...STAGES.map((call) => [call, `${call}.toArray()`]),
  ...TERMINALS.map((call) => [call, call]),
  ['slice().reverse()', 'reverse().toArray()'],
  ['slice().sort((a, b) => Number(a === b))', 'sort((a, b) => Number(a === b)).toArray()'],
];

/** Each type is assignable to the other, and neither is `any` unless both are. */
const linesFor = (source: string): string[] =>
  PAIRS.map(
    ([theirs, ours]) =>
      `<T, U extends { id: number }>(xs: ${source}) => { type E = (typeof xs)[number]; const same: E[] = [...xs], one = same[0]; ` +
      `let a = same.${theirs}, b = seq(xs).${ours}; const c: typeof a = b, d: typeof b = a; alike<IsAny<typeof a>>(isAny(b)); };`,
  );

test('every kind of source goes through the methods that Array has too', () => {
  const lines = [
    "import { seq } from '../../lib';",
    'interface Tree { children: Tree[] }',
    'type Json = number | string | null | Json[] | { [name: string]: Json };',
    'type IsAny<V> = 0 extends 1 & V ? true : false;',
    'declare function isAny<V>(value: V): IsAny<V>;',
    'declare function alike<B>(value: B): void;',
    ...SOURCES.flatMap((source) =>
      /\b[TU]\b/.test(source) ? linesFor(source).map((line) => line.replace(/alike.*/, '};')) : linesFor(source),
    ),
  ];
  const file = join(__dirname, 'generated.ts');
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    types: [],
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? lines.join('\n') : readFile(name));
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file)!;
  const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const { line } = source.getLineAndCharacterOfPosition(start!);
    return `${lines[line]}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
  expect(errors).toEqual([]);
});
