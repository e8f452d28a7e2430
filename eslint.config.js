import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/test/**'];

/** What each package may import of ours, beside core. */
const LAYERS = {
  builder: [],
  'date-formats': [],
  library: [],
  'operators-*': [],
  'syntax-text': [],
  'query-dsl': ['date-formats'],
  'syntax-query-dsl': ['date-formats', 'operators-geo', 'operators-text', 'query-dsl'],
  'target-memory': ['date-formats'],
  'target-es*': ['date-formats', 'query-dsl'],
  'target-erasearch': ['query-dsl'],
  targets: ['query-dsl', 'target-*'],
  options: ['targets'],
  recheck: ['target-memory'],
  reports: ['syntax-text', 'target-memory'],
  backend: ['recheck', 'reports'],
  'backend-elasticsearch': ['backend', 'query-dsl', 'recheck', 'reports', 'target-*'],
  evaluator: ['backend', 'backend-elasticsearch', 'recheck', 'reports'],
  records: [
    'backend',
    'backend-elasticsearch',
    'date-formats',
    'evaluator',
    'query-dsl',
    'reports',
    'target-memory',
  ],
  testing: ['backend', 'query-dsl', 'reports', 'target-*'],
  // The command, the service and the page present all the others.
  cli: ['*'],
  playground: ['*'],
  server: ['*'],
};

for (const name of readdirSync(`${import.meta.dirname}/packages`)) {
  const isListed = (key) => (key.endsWith('*') ? name.startsWith(key.slice(0, -1)) : key === name);
  if (name !== 'core' && !Object.keys(LAYERS).some(isListed)) {
    throw new Error(`The package "${name}" needs a line in LAYERS.`);
  }
}

/** The folders of the core, from the bottom up. Each imports only from the rows before its own. */
const CORE_LAYERS = [
  ['base/support'],
  ['base/diagnostics'],
  ['base/query', 'base/schema'],
  ['base/condition', 'base/filters'],
  ['base/tree', 'base/values'],
  ['base/text'],
  ['base/contracts'],
  ['stages/parse', 'stages/validate', 'stages/lower', 'stages/optimize', 'stages/emit'],
  ['explain'],
  ['compiler'],
];

const OUTSIDE_CORE = { group: ['@harvestql/*', 'node:*'] };

function coreLayer(folder, index) {
  const above = CORE_LAYERS.slice(index).flat();
  const names = above.filter((other) => other !== folder).map((other) => other.split('/').at(-1));
  const upwards = {
    regex: `^(?:\\.\\./)+(?:base/|stages/)?(?:${[...names, 'index', 'reading'].join('|')})(?:/|\\.js$)`,
    message: 'A folder of the core imports only from those below it.',
  };
  return {
    files: [`packages/core/src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [OUTSIDE_CORE, upwards] }] },
  };
}

function onlyImports(folder, forbidden) {
  return {
    files: [`packages/${folder}/src/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: forbidden }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/.turbo/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    languageOptions: {
      parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': [
        'error',
        { allowForKnownSafeCalls: [], checkThenables: false },
      ],
      '@typescript-eslint/no-misused-promises': 'error',
      // A `default:` does not count: it would hide a new kind of node.
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      eqeqeq: 'error',
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    // The command is CommonJS, which starts sooner.
    files: ['**/bin/harvestql.js'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  onlyImports('core', OUTSIDE_CORE.group),
  ...CORE_LAYERS.flatMap((folders, index) => folders.map((folder) => coreLayer(folder, index))),
  ...Object.entries(LAYERS).map(([folder, allowed]) =>
    onlyImports(folder, ['@harvestql/*', ...['core', ...allowed].map((n) => `!@harvestql/${n}`)]),
  ),
);
