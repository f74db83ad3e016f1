import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of src/ may import only from those before it. */
const FOLDERS = [
  'geometry',
  'design',
  'jobs',
  'formats',
  'examples',
  'density',
  'check',
  'capacitance',
  'surface',
  'timing',
  'fill',
  'engine',
  'render',
  'store',
  'ui',
  'cli',
  'api',
];
const PAGE_FOLDERS = ['render', 'store', 'ui'];

function importDirection(folder, position) {
  const portable = position <= FOLDERS.indexOf('engine');
  const barred = [...FOLDERS.slice(position + 1), ...(folder === 'cli' ? PAGE_FOLDERS : [])];
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `${folder}/ may not import that folder.` }];
  if (folder !== 'cli') patterns.push({ regex: '^node:', message: 'Only cli/ may use Node.' });
  if (portable) patterns.push({ regex: '^(pixi\\.js|zustand)', message: 'This code also runs without a page.' });
  if (portable || folder === 'render') patterns.push({ regex: '^react', message: 'React stays in store/ and ui/.' });
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? ['window', 'document', 'process', 'Buffer'] : [])],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['{src,workers}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/{ui,store}/**'], extends: [reactHooks.configs.flat.recommended] },
  FOLDERS.map(importDirection),
);
