import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const ADD_ONS = '^(gdal-async|better-sqlite3|@napi-rs/canvas)';
const NODE = '^node:';
const ELECTRON = '^electron';
/** All of native/ but the one module that the host shares with it. */
const NATIVE = '^(\\.\\./)+native/(?!disk$)';
const folders = (...names) => `^(\\.\\./)+(${names.join('|')})/`;

/** Makes any import in `files` that matches one of `patterns` an error. */
function forbid(files, ...patterns) {
  const message = 'This runtime cannot load it: see docs/developing/architecture.md.';
  const restricted = { patterns: patterns.map((regex) => ({ regex, message })) };
  return { files: [files], rules: { 'no-restricted-imports': ['error', restricted] } };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,main,native,renderer}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['kernel/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  forbid('app/**', folders('main', 'native', 'renderer', 'test'), ADD_ONS, NODE, ELECTRON),
  forbid('native/**', folders('main', 'renderer', 'test'), ELECTRON),
  forbid('main/**', NATIVE, folders('renderer', 'test'), ADD_ONS, ELECTRON),
  forbid('main/electron/**', NATIVE, folders('renderer', 'test'), ADD_ONS),
  forbid('renderer/**', folders('main', 'native', 'test'), ADD_ONS, NODE, ELECTRON),
);
