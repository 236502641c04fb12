import { FIRST_PAINT_LIMIT, firstPaintKilobytes } from '../support/first-paint.js';
import { findMarks, splatter, standardMarks, worstEdgeError } from '../support/measure.js';
import { inApp, noteSounds } from './browser.js';
import { prose } from './prose.js';
import { report } from './report.js';

export async function run(): Promise<void> {
  report('Script for first paint, gzipped', firstPaintKilobytes(), 'kB', { most: FIRST_PAINT_LIMIT });
  await sound();
  await firstSound();
  await memory();
}

const sound = () =>
  inApp(
    async (app) => {
      await app.open({ text: 'PARIS '.repeat(7) });
      await app.watchForEnd();
      await app.press('Play');
      for (let stalls = 0; stalls < 3; stalls++) {
        await app.page.waitForTimeout(4000);
        await app.page.evaluate(() => {
          for (const until = performance.now() + 500; performance.now() < until;);
        });
      }
      await app.ended();
      const recording = await app.recording();
      const error = worstEdgeError(findMarks(recording), standardMarks(await app.morse.inputValue(), 20));
      report('Worst heard edge in 21 s, across three 500 ms stalls', error, 'ms', { most: 1 });
      report('Heard energy more than 500 Hz from the pitch', splatter(recording, 600, 500), 'dB', { most: -60 });
    },
    { bypassCSP: true },
  );

const firstSound = () =>
  inApp(async (app) => {
    await app.page.addInitScript(noteSounds);
    await app.open({ text: 'E' });
    await app.playToEnd();
    await app.page.evaluate(() =>
      window.addEventListener('click', (event) => (globalThis.clickedAt = event.timeStamp), true),
    );
    for (const length of [10, 200_000]) {
      await app.text.fill(prose(length));
      await app.page.waitForTimeout(1500);
      const delays = [];
      for (let round = 0; round < 9; round++) {
        await app.page.evaluate(() => (globalThis.sounds = []));
        await app.press('Play');
        await app.page.waitForTimeout(300);
        delays.push(await app.page.evaluate(() => globalThis.sounds[0].at - globalThis.clickedAt));
        await app.press('Stop');
      }
      report(`Play to first sound at the output, ${length} characters, worst of 9`, Math.max(...delays), 'ms', {
        most: 100,
      });
    }
  });

const memory = () =>
  inApp(async (app) => {
    await app.open({ wpm: 60 });
    await app.text.fill(prose(200_000));
    await app.press('Play');
    const session = await app.page.context().newCDPSession(app.page);
    const heapAfter = async (seconds: number) => {
      await app.page.waitForTimeout(seconds * 1000);
      await session.send('HeapProfiler.collectGarbage');
      const { usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
      return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
    };
    const early = await heapAfter(15);
    report('Heap growth over 45 s of 200,000 characters at 60 WPM', (await heapAfter(45)) - early, 'MB', { most: 1 });
  });
