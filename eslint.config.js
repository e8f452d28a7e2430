import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TESTS = ['**/test/**'];

/** What each package may import of ours, beside core. Packages that are not listed may use all. */
const LAYERS = {
  'operators-*': [],
  'query-dsl': [],
  'syntax-query-dsl': ['operators-text', 'query-dsl'],
  'syntax-text': [],
  'target-memory': [],
  'target-es*': ['query-dsl'],
  'target-erasearch': ['query-dsl'],
  targets: ['query-dsl', 'target-*'],
  evaluator: ['query-dsl', 'target-es*'],
  records: ['query-dsl', 'target-memory', 'evaluator'],
  testing: ['query-dsl', 'target-*'],
};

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
  onlyImports('core', ['@harvestql/*', 'node:*']),
  ...Object.entries(LAYERS).map(([folder, allowed]) =>
    onlyImports(folder, ['@harvestql/*', ...['core', ...allowed].map((n) => `!@harvestql/${n}`)]),
  ),
);
