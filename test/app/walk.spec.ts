import type { App } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { setTextSize, useFont } from '../support/fonts.js';
import { seededRandom, type SeededRandom } from '../support/random.js';
import { findLayoutFaults, readMorseRows, readTape } from '../support/sight.js';

const SEEDS = (process.env.SEEDS ?? 'first second').split(' ');
const STEPS = 50;
const SIZES = [
  [360, 640],
  [320, 480],
  [640, 360],
  [844, 390],
  [360, 330],
  [412, 915],
  [768, 1024],
  [1280, 800],
];
const WORDS = 'The quick brown fox, jumps over lazy dog! E 2024 supercalifragilistic pop-up "quote" I'.split(' ');

test.use({ hasTouch: true, permissions: ['clipboard-read', 'clipboard-write'], reducedMotion: 'reduce' });

/** Each thing that a person might do next. It returns the text that the app should then have. */
function stepsOf(app: App, random: SeededRandom): Record<string, (text: string) => Promise<string | void>> {
  const { page } = app;
  const sentence = () => Array.from({ length: random.pick([1, 2, 9, 9, 60]) }, () => random.pick(WORDS)).join(' ');
  const resize = ([width, height]: number[]) => page.setViewportSize({ width, height });
  const sound = () => expect.poll(() => page.evaluate(findLayoutFaults)).toEqual([]);
  return {
    async paste() {
      const pasted = sentence();
      await app.text.press('Control+a');
      await app.paste(pasted);
      return pasted;
    },
    async type(text) {
      const added = ` ${random.pick(WORDS)}`;
      await app.text.press('Control+End');
      await page.keyboard.type(added);
      return text + added;
    },
    async link() {
      const text = sentence();
      await app.open({ text, wpm: random.pick([20, 99]) });
      return text;
    },
    async clear(text) {
      if (text) await app.press('Clear');
      return '';
    },
    async reload() {
      await app.reload();
    },
    async save(text) {
      if (text) await app.press('Save');
    },
    resize: () => resize(random.pick(SIZES)),
    rotate: () => resize([page.viewportSize().height, page.viewportSize().width]),
    textSize: () => setTextSize(page, page.viewportSize().height < 400 ? 100 : random.pick([100, 100, 150, 200])),
    morseBox: () => app.morse.tap(),
    async scroll(text) {
      if (text)
        await page
          .locator('.tape')
          .evaluate((tape, share) => void (tape.scrollTop = share * tape.scrollHeight), random.unit());
    },
    async play(text) {
      if (!text) return;
      await app.press('Play');
      await app.press('Stop');
    },
    async otherScreen() {
      await app.goTo(random.pick(['Listen', 'Practise']));
      await app.button(/^Start/).waitFor();
      await sound();
      await (random.unit() < 0.5 ? page.goBack() : app.goTo('Translate'));
    },
    async sheet() {
      await app.press(random.pick(['Settings', 'Messages', 'Outputs']));
      await page.getByRole('dialog').waitFor();
      await sound();
      await random.pick([() => page.goBack(), () => app.press('Close'), () => page.keyboard.press('Escape')])();
      await expect(page.getByRole('dialog')).toHaveCount(0);
      await app.settled();
    },
  };
}

for (const [rank, seed] of SEEDS.entries()) {
  test(`on a random route, all that shows is right and can be tapped: ${seed}`, async ({ app, page }) => {
    test.slow();
    const random = seededRandom(`walk ${seed}`);
    const steps = stepsOf(app, random);
    const route: string[] = [];
    let text = '';
    await useFont(page, rank % 2 ? 'narrow' : 'wide');
    await app.open();
    while (route.length < STEPS) {
      route.push(random.pick(Object.keys(steps)));
      text = ((await steps[route.at(-1)](text)) as string | undefined) ?? text;
      const sent = text.replaceAll(' ', '').toUpperCase();
      await expect(
        async () => {
          expect(await app.text.inputValue()).toBe(text);
          const { letters, count, hasHole } = await page.evaluate(readTape);
          expect({ count, hasHole }).toEqual({ count: sent.length, hasHole: false });
          expect(letters).toEqual(letters.map(([place]) => [place, sent[place]]));
          if (route.at(-1) === 'type') expect(letters.at(-1)[0]).toBe(sent.length - 1);
          const rows = (await page.evaluate(readMorseRows)).join(' ');
          expect(` ${(await app.morse.inputValue()).replaceAll('\n', ' ')} `).toContain(` ${rows} `);
          expect(rows === '').toBe(text === '');
          expect(await page.evaluate(findLayoutFaults)).toEqual([]);
        },
        `${route.join(' ')} at ${JSON.stringify(page.viewportSize())}`,
      ).toPass({ timeout: 10_000, intervals: [50, 100, 250] });
    }
  });
}
