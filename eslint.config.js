import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Which packages each package may import. */
const arrows = {
  graph: [],
  'shortest-paths': ['graph'],
  'restricted-sp-fptas': ['graph', 'shortest-paths'],
  'sp-tree': ['graph'],
  'potential-flow': ['graph'],
  'design-solvers': ['graph', 'shortest-paths', 'restricted-sp-fptas', 'sp-tree', 'potential-flow'],
  'network-files': ['graph', 'potential-flow'],
  planning: ['graph', 'potential-flow', 'network-files', 'design-solvers', 'network-design'],
  reports: ['graph', 'network-files', 'planning'],
  formats: ['network-files', 'planning', 'reports'],
  'network-design': ['graph', 'shortest-paths', 'potential-flow'],
  instances: ['graph', 'potential-flow'],
};

const throughIndex = {
  regex: String.raw`^@pbnd/[^/]+/|^\.\./.*\b(src|dist)/`,
  message: 'Packages meet only at their index.',
};

const libraryRules = Object.entries(arrows).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-console': 'error',
    'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'],
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          throughIndex,
          { regex: '^node:', message: 'Libraries also run in a browser.' },
          { regex: `^@pbnd/(?!(${allowed.join('|')})$)`, message: `${name} may import: ${allowed.join(', ')}.` },
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores(['**/dist', '**/.turbo', 'bench/.peers']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  {
    files: ['{packages,apps}/*/src/**/*.{ts,tsx}', 'bench/src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'apps/playground/tsconfig.json'] } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      'no-restricted-imports': ['error', { patterns: [throughIndex] }],
    },
  },
  libraryRules,
);
