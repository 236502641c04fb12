import css from '@eslint/css';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { browserRules } from './.config/browser-rules.js';
import { layerRule } from './.config/layer-rule.js';

const RUNS_ANYWHERE = ['opening', 'practice', 'solving', 'signal', 'morse'];
const IN_BROWSERS_AND_NODE = Object.fromEntries(
  ['AbortController', 'AbortSignal', 'Blob', 'TextDecoder', 'TextEncoder'].map((name) => [name, 'readonly']),
);

// What some of the oldest browsers lack. The code tests for the first kind, and the page works without the second.
const TESTED_FOR = [
  'AudioContext.outputLatency',
  'HTMLVideoElement.requestVideoFrameCallback',
  'MediaStreamTrack.getCapabilities',
  'Navigation.currentEntry',
  'Navigation.entries',
  'NavigationHistoryEntry.index',
  'NavigationHistoryEntry.url',
  'Navigator.canShare',
  'Navigator.share',
  'Navigator.userActivation',
  'Navigator.vibrate',
  'Navigator.wakeLock',
  'OffscreenCanvasRenderingContext2D.imageSmoothingQuality',
  'Touch.clientX',
  'Touch.clientY',
  'TouchEvent.changedTouches',
  'UserActivation.hasBeenActive',
  'VideoFrame.allocationSize',
  'VideoFrame.close',
  'VideoFrame.copyTo',
  'WakeLock.request',
  'WakeLockSentinel.release',
];
const NICE_TO_HAVE = [
  ':has',
  '-webkit-tap-highlight-color',
  '-webkit-touch-callout',
  'break-after',
  'contain-intrinsic-block-size',
  'content-visibility',
  'cursor',
  'forced-color-adjust',
  'overflow-anchor',
  'resize',
  'scrollbar-color',
  'scrollbar-gutter',
  'scrollbar-width',
  'text-decoration',
];

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  { files: ['**/*.{js,ts}'], extends: [js.configs.recommended, typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  { files: ['src/**/*.ts'], plugins: { layers: layerRule }, rules: { 'layers/imports': 'error' } },
  {
    files: RUNS_ANYWHERE.map((folder) => `src/${folder}/**/*.ts`),
    // The types know both a browser's globals and Node's, so only this rule keeps them out.
    languageOptions: { parserOptions: { lib: ['esnext'] }, globals: IN_BROWSERS_AND_NODE },
    rules: { 'no-undef': 'error' },
  },
  { files: ['src/cli/**/*.ts'], rules: { 'no-restricted-globals': ['error', 'window', 'document', 'localStorage'] } },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**'],
    plugins: { 'oldest-browsers': browserRules },
    rules: {
      'oldest-browsers/script': ['error', { optional: TESTED_FOR }],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: ['src/**/*.css'],
    language: 'css/css',
    languageOptions: { tolerant: true },
    plugins: { css, 'oldest-browsers': browserRules },
    rules: { 'oldest-browsers/style': ['error', { optional: NICE_TO_HAVE }] },
  },
);
