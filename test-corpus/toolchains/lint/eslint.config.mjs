import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  { rules: { eqeqeq: ['error', 'smart'], 'no-var': 'error', 'prefer-const': ['error', { destructuring: 'all' }] } },
  { files: ['**/*.mjs', '**/*.cjs', 'cli/src/main/npm/**/*.js'], languageOptions: { globals: globals.node } },
  // These tests hand functions to a browser.
  { files: ['cli/src/test/**/*.mjs'], languageOptions: { globals: globals.browser } },
  // GraalJS runs these, with nothing but the language.
  { files: ['engine/**/*.js'], languageOptions: { sourceType: 'script' } },
  {
    // The report's scripts are joined into one, so only the type checker can tell which names are defined.
    files: ['cli/src/main/resources/**/*.js'],
    languageOptions: { sourceType: 'script' },
    rules: { 'no-undef': 'off', 'no-unused-vars': ['error', { vars: 'local' }] },
  },
];
