import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only the layers before it. The last two are peers. */
const LAYERS = [
  'text',
  'syntax',
  'spark',
  'sql',
  'runs',
  'index',
  'semantics',
  'plan',
  'analyses',
  'lowering',
  'fixes',
  'rules',
  'config',
  'engine',
  'navigation',
  'host',
];
const FREE_OF_SCALA = ['plan', 'analyses'];
const FRONT_ENDS = ['lsp', 'cli'];
const IO_MODULES = ['fs', 'fs/*', 'child_process', 'worker_threads', 'os', 'process', 'net', 'http', 'https'];

function boundariesOf(layer) {
  const isFrontEnd = FRONT_ENDS.includes(layer);
  const later = isFrontEnd ? FRONT_ENDS : [...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...FRONT_ENDS];
  const forbidden = later.filter((other) => other !== layer);
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `The ${layer} layer may not import a later layer.` },
  ];
  if (FREE_OF_SCALA.includes(layer)) {
    patterns.push({ regex: '^(\\.\\./)+(syntax|sql|index|semantics)/', message: 'The plan knows no source language.' });
  }
  if (layer !== 'syntax') {
    patterns.push({ group: ['*tree-sitter*'], message: 'Only the syntax layer sees tree-sitter.' });
  }
  if (!isFrontEnd && layer !== 'host') {
    const group = IO_MODULES.flatMap((name) => [name, `node:${name}`]);
    patterns.push({ group, message: 'Only host, lsp and cli do I/O.' });
  }
  return {
    files: [`server/src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'out', '.cache', '.vscode-test', '**/target', 'server/src/rules/registry.ts']),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', curly: ['error', 'multi-line'] } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':function :function[generator=true]',
          message: 'V8 gives each inner generator a prototype of its own, which keeps its closure alive for long.',
        },
      ],
    },
  },
  [...LAYERS, ...FRONT_ENDS].map(boundariesOf),
);
