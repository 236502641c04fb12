import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from '../../src/morse/decoding/decode.js';
import { errorRate } from '../support/band.js';
import { idleClipOf, IDLE_LAMPS, shortClipOf } from '../support/exposure.js';
import { seededRandom } from '../support/random.js';
import { emptyFilmOf, EMPTY_SCENES, film, filmOf, SCENES, watchFilm } from '../support/scenes.js';
import { inApp, watchMemory } from './browser.js';
import { report } from './report.js';

// Nothing was tuned on this seed. SEED=anything gives other scenes.
const SEED = process.env.SEED ?? 'valley';
const TAKES = 3;
const TARGETS = { 2: 2, 5: 2, 8: 2, 12: 2, 18: 10 };
const seeds = Array.from({ length: TAKES }, (_, take) => `${SEED}/${take}`);
const read = (made: Parameters<typeof watchFilm>[0]) => decode(watchFilm(made).message).text;

export async function run(): Promise<void> {
  // ONLY=scenes runs one part.
  for (const [name, part] of Object.entries({ scenes, empty, short, file }))
    if ((process.env.ONLY ?? name) === name) await part();
}

function scenes(): void {
  const byScene = new Map(Object.keys(SCENES).map((scene) => [scene, []]));
  for (const [wpm, most] of Object.entries(TARGETS)) {
    const pairs = [...byScene].flatMap(([scene, all]) => {
      const own = seeds.map((seed) => filmOf(scene, Number(wpm), seed)).map((made) => [made.text, read(made)] as const);
      all.push(...own);
      return own;
    });
    const sent = pairs.reduce((sum, [text]) => sum + text.length, 0);
    report(`Character errors at ${wpm} WPM, of ${sent}`, errorRate(pairs), '%', { most });
  }
  for (const [scene, pairs] of byScene) report(`  at all speeds: ${scene}`, errorRate(pairs), '%');
}

function empty(): void {
  const strays = Object.keys(EMPTY_SCENES).flatMap((scene) => seeds.map((seed) => read(emptyFilmOf(scene, seed, 60))));
  report(
    `Characters a minute from ${strays.length} minutes without Morse`,
    strays.join('').length / strays.length,
    '',
    {
      most: 0.99,
    },
  );
}

function short(): void {
  const takes = Array.from({ length: 200 }, (_, take) => `${SEED}/${take}`);
  for (const gapFrames of [2, 1]) {
    const pairs = takes.map((seed) => shortClipOf(seed, gapFrames)).map((made) => [made.text, read(made)] as const);
    report(`Short clips with gaps of ${gapFrames} frames: character errors`, errorRate(pairs), '%');
    report(`  clips without text, of ${takes.length}`, pairs.filter(([, seen]) => !seen).length, '');
  }
  for (const lamp of Object.keys(IDLE_LAMPS)) {
    const misread = takes.filter((seed) => read(idleClipOf(lamp, seed)));
    report(`Short clips of ${lamp} that give text, of ${takes.length}`, misread.length, '');
  }
}

async function file(): Promise<void> {
  if (spawnSync('ffmpeg', ['-version']).error) return console.log('  Skipped: ffmpeg makes the video.');
  const folder = mkdtempSync(join(tmpdir(), 'sidetone-'));
  try {
    const scene = join(folder, 'scene.mp4');
    const seconds = await encodeScene(scene);
    for (const times of [3, 15]) {
      const path = join(folder, `${times}.mp4`);
      execFileSync('ffmpeg', ['-v', 'error', '-stream_loop', String(times - 1), '-i', scene, '-c', 'copy', path]);
      await readInApp(path, times * seconds, Array(times).fill(TEXT).join(' '));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const TEXT = 'CQ DE K1ABC PSE K';

/** H.264 at 720p, with grain at that size. */
async function encodeScene(path: string): Promise<number> {
  const random = seededRandom(SEED);
  const made = film({ ...SCENES['steady lamps nearby'](random), text: TEXT, hand: { wpm: 12 } }, random);
  const line = '-v error -f rawvideo -pix_fmt rgba -s 320x180 -r 30 -i - -vf scale=1280:720,noise=alls=4:allf=t';
  const coding = '-pix_fmt yuv420p -c:v libx264 -preset veryfast -b:v 5M';
  const ffmpeg = spawn('ffmpeg', [...`${line} ${coding}`.split(' '), path], { stdio: ['pipe', 'inherit', 'inherit'] });
  for (const { frame } of made.frames())
    if (!ffmpeg.stdin.write(Buffer.from(frame.data))) await once(ffmpeg.stdin, 'drain');
  ffmpeg.stdin.end();
  await once(ffmpeg, 'exit');
  return made.seconds;
}

const readInApp = (path: string, seconds: number, sent: string) =>
  inApp(async (app, browser) => {
    await app.open({ view: 'watch' });
    await app.page.waitForTimeout(2000);
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.press('Open a video or GIF')]);
    const stopWatching = await watchMemory(browser);
    const started = performance.now();
    await chooser.setFiles(path);
    await app.page.getByRole('progressbar').waitFor();
    await app.page.waitForFunction(() => !document.querySelector('progress'), null, { timeout: 0, polling: 200 });
    const speed = (1000 * seconds) / (performance.now() - started);
    report(`${seconds.toFixed(0)} s of 720p in the app`, speed, '× real time', { least: 2 });
    report('  peak memory above the start, all processes', stopWatching(), 'MB');
    report('  character errors', errorRate([[sent, await app.box('Seen text').inputValue()]]), '%', { most: 2 });
  });
