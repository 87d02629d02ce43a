import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const pastEntryPoint = {
  regex: '^@skerry/[^/]+/|/(core|islands|cli)/src/',
  message: 'Import another package through its entry point.',
};

export default defineConfig(
  { ignores: ['dist/', 'bench/out/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      ...forbid(pastEntryPoint),
    },
  },
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      ...forbid(pastEntryPoint, { group: ['node:*', '@skerry/*'], message: 'The core also runs in a browser.' }),
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: ['packages/islands/src/**/*.ts'],
    rules: forbid(pastEntryPoint, { group: ['@skerry/cli'], message: 'Imports run cli → islands → core.' }),
  },
);
