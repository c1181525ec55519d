import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of `src/` may import only from those that come after it. Those that share a row do not know each other. */
const layers = [
  ['action', 'cli'],
  ['flows'],
  ['sweep'],
  ['delivery'],
  ['patch-set', 'report', 'github'],
  ['config'],
  ['steps'],
  ['fields', 'git'],
  ['system'],
  ['core'],
];

const zones = layers.flatMap((row, index) =>
  row.flatMap((folder) => {
    const above = layers
      .slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    return { target: `src/${folder}`, from: above.map((other) => `src/${other}`) };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'coverage', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
      'no-console': 'error',
    },
  },
);
