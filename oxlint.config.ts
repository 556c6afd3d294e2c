import { defineConfig, type OxlintOverride } from 'oxlint';

/** The folders of build/, lowest first. A folder imports only from the rows before its own. */
const BUILD = [
  ['shared'],
  ['js', 'php'],
  ['store'],
  ['config', 'output'],
  ['check', 'compile'],
  ['project'],
  ['fix'],
  ['init', 'types', 'testing', 'compare', 'explain', 'learn', 'install', 'navigate'],
  ['migrate', 'lsp'],
  ['cli'],
];

/** The subjects of build/store/ in their four layers, lowest first. Each imports only those before it. */
const STORE = [
  ['files'],
  ['one-file/markup', 'one-file/scripts', 'one-file/ids'],
  ['configuration/fallback', 'configuration/loader', 'configuration/layout'],
  [
    'graph',
    'shapes',
    'mixins',
    'classes',
    'components',
    'bindings',
    'results',
    'order',
    'page',
    'versions',
  ].map((name) => `across/${name}`),
].flat();

const SEE = 'See docs/project/contributing.md.';

type Pattern = { message: string } & ({ regex: string } | { group: string[] });

function restrict(folder: string, ...patterns: Pattern[]): OxlintOverride {
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function above(names: string[], message: string): Pattern {
  return { regex: `^(\\.\\./)+(${names.join('|')})/`, message: `${message} ${SEE}` };
}

function aboveInBuild(folder: string): Pattern {
  const rows = BUILD.slice(BUILD.findIndex((row) => row.includes(folder)));
  // The command line starts the gateway, and the compiler knows no store.
  const others: Record<string, string[]> = { cli: [], compile: ['gateway', 'store'] };
  const names = [...rows.flat(), ...(others[folder] ?? ['gateway'])];
  return above(
    names.filter((name) => name !== folder),
    'A folder of build/ imports only from those below it.',
  );
}

const THROUGH_INDEX = `Import a subject of the store through its index.ts. ${SEE}`;

/** A neighbour in the same layer is reached without the layer's folder. */
function pathsTo(subject: string, from: string): string[] {
  const [layer, name] = subject.split('/');
  return name && from.startsWith(`${layer}/`) ? [subject, name] : [subject];
}

function restrictSubject(subject: string, rank: number): OxlintOverride {
  const paths = (subjects: string[]): string[] => subjects.flatMap((each) => pathsTo(each, subject));
  const lower = paths(STORE.slice(0, rank)).map((each) => `../**/${each}/**`);
  return restrict(
    `build/store/${subject}`,
    aboveInBuild('store'),
    { regex: '^(\\.\\./)+(store|view)\\.ts$', message: `Only store/index.ts assembles a store. ${SEE}` },
    above(paths(STORE.slice(rank + 1)), 'A subject of the store imports only from those below it.'),
    { group: [...lower, '!../**/index.ts'], message: THROUGH_INDEX },
  );
}

const INSIDE_STORE: Pattern = {
  group: ['../**/store/**', '!../**/store/model.ts', '!../**/index.ts'],
  message: THROUGH_INDEX,
};

export default defineConfig({
  plugins: ['typescript', 'oxc', 'unicorn', 'import', 'vitest'],
  ignorePatterns: ['test/fixtures'],
  categories: { correctness: 'error' },
  rules: {
    eqeqeq: 'error',
    'prefer-const': 'error',
    'import/no-cycle': ['error', { ignoreTypes: false }],
    'typescript/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
    'vitest/expect-expect': [
      'error',
      {
        assertFunctionNames: [
          'expect',
          'expectTypeOf',
          'assert',
          'assertType',
          'expectFixed',
          'expectOffered',
        ],
      },
    ],
    'vitest/no-standalone-expect': [
      'error',
      { additionalTestBlockFunctions: ['test', 'test.for', 'test.skipIf'] },
    ],
    'vitest/require-mock-type-parameters': 'off',
    'vitest/valid-expect': ['error', { maxArgs: 2 }],
  },
  overrides: [
    {
      files: ['test/**', '**/*.test.ts', '**/*.js'],
      rules: { 'typescript/explicit-function-return-type': 'off' },
    },
    { files: ['src/**'], rules: { 'import/no-nodejs-modules': 'error' } },
    ...BUILD.flat().map((folder) => restrict(`build/${folder}`, aboveInBuild(folder), INSIDE_STORE)),
    ...STORE.map(restrictSubject),
    restrict(
      'src/widgets',
      above(['mixins', 'build', 'gateway'], 'Mixins may import from widgets, never the reverse.'),
    ),
    restrict('gateway', above(['build'], 'The gateway runs without build/.')),
  ],
});
