import { test } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { wavOf } from './band.js';

/** For `test.use`: a microphone that hears CQ DE K1ABC at 700 Hz and 22 WPM, over and over. */
export function fakeMicrophone() {
  const recording = resolve(`test-results/on-the-air-${process.pid}.wav`);
  test.beforeAll(() => {
    mkdirSync('test-results', { recursive: true });
    writeFileSync(recording, wavOf({ text: 'CQ DE K1ABC', wpm: 22, pitch: 700, snr: 10 }));
  });
  return {
    browserArguments: [
      '--use-fake-ui-for-media-stream',
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-audio-capture=${recording}`,
    ],
  };
}
