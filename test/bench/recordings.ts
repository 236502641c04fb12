// An hour of stereo is one minute of Morse in noise, coded by ffmpeg and repeated.
import type { Browser } from '@playwright/test';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { App } from '../support/app.js';
import { wavOf } from '../support/band.js';
import { inApp, noteSounds, watchMemory } from './browser.js';
import { report } from './report.js';

const folder = mkdtempSync(join(tmpdir(), 'sidetone-'));
const ffmpeg = (line: string) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...line.split(' ')], { cwd: folder });

export async function run(): Promise<void> {
  try {
    if (spawnSync('ffmpeg', ['-version']).error) return console.log('  Skipped: ffmpeg makes the files.');
    writeFileSync(join(folder, 'seed.wav'), wavOf({ text: 'CQ CQ DE K1ABC PSE K', wpm: 20, snr: 10 }, 8));
    for (const format of ['mp3', 'm4a']) await inPieces(recordingOf(60, format));
    await whole();
    command();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function recordingOf(minutes: number, format: string): string {
  ffmpeg(`-i seed.wav -t 59.9 -ac 2 -ar 44100 -b:a 128k minute.${format}`);
  ffmpeg(`-stream_loop ${minutes - 1} -i minute.${format} -c copy ${minutes}.${format}`);
  return join(folder, `${minutes}.${format}`);
}

/** By its path, so that the browser reads it from disk as it does a user's file. */
async function open(app: App, browser: Browser, path: string, done: () => Promise<unknown>) {
  await app.open({ view: 'listen' });
  await app.page.waitForTimeout(2000);
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.press('Open a recording')]);
  const stopWatching = await watchMemory(browser);
  const started = performance.now();
  await chooser.setFiles(path);
  await done();
  return { seconds: (performance.now() - started) / 1000, memory: stopWatching() };
}

const words = (app: App) => app.page.locator('word-layer [role=button]');
const hasRead = (app: App) => () => words(app).first().waitFor({ timeout: 600_000 });

const inPieces = (path: string) =>
  inApp(async (app, browser) => {
    await app.page.addInitScript(noteSounds);
    const { seconds, memory } = await open(app, browser, path, hasRead(app));
    const size = (statSync(path).size / 1e6).toFixed(0);
    report(`An hour of stereo ${path.slice(-3).toUpperCase()} (${size} MB), in the app`, seconds, 's');
    report('  peak memory above the start, all processes', memory, 'MB', { most: 150 });
    await app.page.evaluate(() => addEventListener('click', () => (globalThis.tapped = performance.now())));
    await words(app).last().click();
    const wait = await app.page.waitForFunction(
      () => globalThis.sounds[0]?.at && performance.now() - globalThis.tapped,
    );
    report('  from a tap on its last word to the sound', await wait.jsonValue(), 'ms');
  });

async function whole(): Promise<void> {
  const without = (measure: (app: App, browser: Browser) => Promise<void>) =>
    inApp(async (app, browser) => {
      await app.page.addInitScript(() => delete globalThis.AudioDecoder);
      await measure(app, browser);
    });
  await without(async (app, browser) => {
    const { memory } = await open(app, browser, recordingOf(5, 'mp3'), hasRead(app));
    report('Without AudioDecoder: peak memory at the limit, 5 minutes of stereo', memory, 'MB');
  });
  await without(async (app, browser) => {
    const refused = () => app.status.getByText('can decode only').waitFor();
    report('  refusing an hour', (await open(app, browser, join(folder, '60.mp3'), refused)).seconds, 's');
  });
}

function command(): void {
  const listenTo = (name: string) => {
    const noteUse = `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;
    const args = ['--import', `data:text/javascript,${noteUse}`, 'dist/lib/cli.js', 'listen', join(folder, name)];
    const { userCPUTime, maxRSS } = JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stderr);
    return { seconds: userCPUTime / 1e6, memory: maxRSS / 1000 };
  };
  const tenMinutes = (options: string, name: string) => {
    ffmpeg(`-stream_loop -1 -i seed.wav -t 600 -ar 48000 ${options} ${name}`);
    return listenTo(name);
  };
  const mono = tenMinutes('-ac 1', 'mono.wav').seconds;
  report('The command: ten minutes of mono WAV at 48 kHz, processor time', mono, 's');
  report('  the same in stereo, over mono', tenMinutes('-ac 2', 'stereo.wav').seconds / mono, '×');
  for (const format of ['flac', 'ogg', 'opus'])
    report(`  peak memory, as stereo ${format}`, tenMinutes('-ac 2', `stereo.${format}`).memory, 'MB');
}
