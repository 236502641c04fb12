import { statSync } from 'node:fs';
import { marksOf, standInHardware } from '../support/hardware.js';
import { inApp, noteSounds, watchMemory } from './browser.js';
import { median, report } from './report.js';

export async function run(): Promise<void> {
  await lamp();
  for (const format of ['WAV', 'MP3']) await exportAnHour(format);
}

const lamp = () =>
  inApp(async (app) => {
    await app.page.addInitScript(noteSounds);
    await app.page.addInitScript(standInHardware);
    await app.open({ text: 'E' });
    await app.playToEnd();
    await app.text.fill('PARIS '.repeat(5));
    await app.page.evaluate(() => void (globalThis.sounds.length = globalThis.hardware.events.length = 0));
    await app.playToEnd();
    const { sounds, events } = await app.page.evaluate(() => ({
      sounds: globalThis.sounds.map(({ at }) => at),
      events: globalThis.hardware.events,
    }));
    const offsets = marksOf(events, 'lamp').map(({ start }, index) => Math.abs(1000 * start - sounds[index]));
    report(`Lamp against the sound at the output, worst of ${offsets.length} marks`, Math.max(...offsets), 'ms', {
      most: 16.7,
    });
    report('  median', median(offsets), 'ms');
  });

const exportAnHour = (format: string) =>
  inApp(async (app, browser) => {
    await app.open({ text: 'PARIS '.repeat(1200) });
    await app.press('Download');
    await app.page.waitForTimeout(2000);
    await app.page.evaluate(() => {
      // Long tasks are reported only from 50 ms, so the gaps of a fast timer show how near the page came.
      globalThis.longTasks = 0;
      new PerformanceObserver((tasks) => (globalThis.longTasks += tasks.getEntries().length)).observe({
        type: 'longtask',
      });
      let last = performance.now();
      globalThis.longest = 0;
      setInterval(() => {
        globalThis.longest = Math.max(globalThis.longest, performance.now() - last);
        last = performance.now();
      }, 4);
    });
    const stopWatching = await watchMemory(browser);
    const started = performance.now();
    const [download] = await Promise.all([app.page.waitForEvent('download', { timeout: 0 }), app.press(format)]);
    const size = statSync(await download.path()).size / 1e6;
    const memory = stopWatching();
    report(`An hour as ${format} (${size.toFixed(0)} MB)`, (performance.now() - started) / 1000, 's');
    report('  main-thread tasks over 50 ms', await app.page.evaluate(() => globalThis.longTasks), '', { most: 0 });
    report('  longest gap of a 4 ms timer', await app.page.evaluate(() => globalThis.longest), 'ms');
    report('  peak memory above the start, all processes', memory, 'MB', { most: Math.round(2 * size + 50) });
  });
