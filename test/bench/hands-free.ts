import { inApp, watchMemory } from './browser.js';
import { report } from './report.js';

const LESSONS = [
  ['letters', 10],
  ['groups', 10],
  ['words', 10],
  ['callsigns', 10],
  ['groups', 30],
] as const;

/** At the last lesson, which needs the most clips. Each is the first Play of a new browser. */
export async function run(): Promise<void> {
  for (const [spokenDrill, minutes] of LESSONS) {
    await inApp(async (app, browser) => {
      await app.page.addInitScript(
        (data) => {
          localStorage['sidetone.practice'] = JSON.stringify({ version: 1, data });
          addEventListener('click', () => (globalThis.tapped = performance.now()), true);
          const { play } = HTMLMediaElement.prototype;
          HTMLMediaElement.prototype.play = function () {
            this.onplaying = () => this.duration > 60 && (globalThis.wait = performance.now() - globalThis.tapped);
            return play.call(this);
          };
        },
        { lesson: 40, spokenDrill, minutes },
      );
      await app.open({ view: 'handsfree' });
      await app.page.waitForTimeout(2000);
      const stopWatching = await watchMemory(browser);
      await app.press('Play');
      const wait = await (await app.page.waitForFunction(() => globalThis.wait)).jsonValue();
      await app.page.waitForTimeout(5000);
      const isTarget = minutes === 10;
      report(
        `${minutes} minutes of ${spokenDrill}: from Play to playing`,
        wait / 1000,
        's',
        isTarget ? { most: 2 } : undefined,
      );
      report('  peak memory above the start, all processes', stopWatching(), 'MB', isTarget ? { most: 50 } : undefined);
    });
  }
}
