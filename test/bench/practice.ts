import { findMarks, splatter } from '../support/measure.js';
import { beginnerErrors, practisedErrors } from '../support/keying-errors.js';
import { inApp } from './browser.js';
import { median, report } from './report.js';

const PRESSES = 30;

export async function run(): Promise<void> {
  for (const ratio of [2.5, 3, 3.5, 4]) {
    report(
      `Straight key errors, 40 hands with 15% jitter and a dash of ${ratio}`,
      practisedErrors(ratio, process.env.SEED ?? 'held-out', 40),
      '%',
      { most: 3 },
    );
  }
  const seed = process.env.SEED ?? 'held-out';
  report('Straight key errors, 100 slow and uneven beginners', beginnerErrors(seed, 100), '%', { most: 3 });
  report('  in the first word alone, 400 beginners', beginnerErrors(seed, 400, 1), '%');
  await inApp(
    async (app) => {
      await app.open();
      await app.goTo('Practise');
      await app.goTo('Send');
      await app.page.waitForTimeout(1000);
      // For each press: where the sound leaving the device stood on the audio clock, if it had no output latency.
      await app.page.evaluate(() => {
        globalThis.presses = [];
        const note = ({ timeStamp }: Event) => {
          const { contextTime, performanceTime } = globalThis.tappedContext.getOutputTimestamp();
          globalThis.presses.push(
            contextTime + (timeStamp - performanceTime) / 1000 + globalThis.tappedContext.outputLatency,
          );
        };
        window.addEventListener('keydown', note);
      });
      for (let press = 0; press < PRESSES; press++) {
        await app.page.keyboard.press('Space', { delay: press % 3 ? 70 : 200 });
        await app.page.waitForTimeout(73);
      }
      const recording = await app.recording();
      const { presses, unrecorded } = await app.page.evaluate(() => {
        const { firstFrame, sampleRate } = globalThis.tappedContext;
        return { presses: globalThis.presses, unrecorded: firstFrame / sampleRate };
      });
      const delays = findMarks(recording).map(({ start }, index) => 1000 * (unrecorded + start - presses[index]));
      report(`Key-down to half amplitude, less output latency, worst of ${delays.length}`, Math.max(...delays), 'ms', {
        most: 20,
      });
      report('  median', median(delays), 'ms');
      report('Sidetone energy more than 500 Hz from the pitch', splatter(recording, 600, 500), 'dB', { most: -60 });
    },
    { bypassCSP: true },
  );
}
