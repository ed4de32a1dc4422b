import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of lib/, lowest first. Each may import only from rows above its own. */
const LAYERS = [
  ['errors'],
  ['protocol', 'calendar'],
  ['keys'],
  ['top-n', 'positions'],
  ['reducers'],
  ['stages'],
  ['engine'],
  ['seq'],
  ['range', 'async', 'lodash'],
];

/** The parts of a folder that has an order of its own, lowest first: its subfolders, and its files without `.ts`. */
const INNER_LAYERS = {
  engine: [
    ['plan', 'cursor', 'settings'],
    ['codegen/'],
    ['explain', 'sources', 'rewrite', 'array-loops', 'cache', 'iterator-helpers'],
    ['base-run', 'stepped-run'],
    ['run'],
    ['iterate', 'group-run'],
    ['window-parts', 'source-order'],
    ['with-aggregate', 'with-group-result', 'relaying'],
    ['ungrouping'],
  ],
  seq: [
    ['mixins/'],
    ['placeholder'],
    ['types/'],
    ['pipeline'],
    ['arguments/'],
    ['methods/', 'sources/'],
    ['groups/'],
    ['enumerable'],
    ['seq', 'top-n'],
  ],
};

function restricting(files, patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** Each part of a folder may not import the later rows, nor a subfolder in its own row. */
function innerDirections(folder, outerPatterns) {
  return (INNER_LAYERS[folder] ?? []).flatMap((row, level, rows) =>
    row.map((part) => {
      const isFolder = part.endsWith('/');
      const beside = row.filter((other) => other !== part && other.endsWith('/'));
      const forbidden = [...beside, ...rows.slice(level + 1).flat()].map((other) =>
        other.endsWith('/') ? other : `${other}$`,
      );
      const regex = `^${isFolder ? '\\.\\.' : '\\.'}/(${forbidden.join('|') || '$'})`;
      const message = `lib/${folder}/${part} may import only from the lower parts of lib/${folder}.`;
      return restricting(`lib/${folder}/${part}${isFolder ? '*' : ''}.ts`, [...outerPatterns, { regex, message }]);
    }),
  );
}

const importDirections = LAYERS.flatMap((row, level) =>
  row.flatMap((folder) => {
    const forbidden = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [
      { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `lib/${folder} may import only from lower layers.` },
      {
        regex: folder === 'lodash' ? '^(?!\\.|es-toolkit/(compat|string)$)' : '^(?!\\.)',
        message: 'The package has no runtime dependency.',
      },
    ];
    return [restricting(`lib/${folder}/**/*.ts`, patterns), ...innerDirections(folder, patterns)];
  }),
);

export default tseslint.config(
  { ignores: ['**/dist', 'docs/site/pages', 'docs/site/.vitepress/{cache,.temp}', 'coverage', 'spec/ecosystem/built'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  // Prettier breaks chains before a computed member, which this rule takes for a missing semicolon.
  { rules: { 'no-unexpected-multiline': 'off' } },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['spec/package/page.mjs', 'spec/ecosystem/apps/*.js', 'docs/site/playground/*.mjs'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['lib/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-cond-assign': ['error', 'always'],
    },
  },
  {
    // These classes get their methods from `include`, and the types of those from an interface of the same name.
    files: ['lib/seq/seq.ts', 'lib/seq/groups/group.ts', 'lib/async/async-{seq,methods}.ts'],
    rules: {
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['lib/**/types.d.cts'],
    rules: { '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }] },
  },
  {
    files: ['lib/{protocol,reducers,stages,engine,range}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: String.raw`TemplateElement[value.raw=/\.(?!(length|push|pop|slice|reverse|valueOf|isArray|isFinite|js)\b)[a-zA-Z]/]`,
          message: 'Name a member within ${…}, where the compiler sees it. See protocol/code.ts.',
        },
        {
          selector:
            'BinaryExpression[operator=/^[!=]==$/] > :matches([name="name"], [property.name=/^(name|extent|inline)$/])[type!="Literal"]:not(BinaryExpression[right.name="undefined"] > *, BinaryExpression[right.value="constructor"] > *)',
          message: 'Declare a trait, and do not ask a part for its name or its function.',
        },
      ],
    },
  },
  importDirections,
);
