import AxeBuilder from '@axe-core/playwright';
import type { App } from '../support/app.js';
import { wavOf } from '../support/band.js';
import { expect, test } from '../support/fixtures.js';
import { gifOf } from '../support/gifs.js';

/** Each thing that the app can show, and how to get there from the one before. */
const VIEWS: Record<string, (app: App) => Promise<unknown>> = {
  empty: (app) => app.open(),
  translate: async (app) => {
    await app.text.fill('mine');
    await app.open({ text: 'Hello 👋 world', wpm: 99 });
    await app.slider('Position').fill('3');
  },
  morse: (app) => app.morse.fill('… —- ..--..--.. x'),
  chart: (app) => sheet(app, 'Chart'),
  settings: (app) => sheet(app, 'Settings'),
  outputs: async (app) => {
    await sheet(app, 'Outputs');
    await app.switch('Full-screen light').click();
  },
  share: (app) => sheet(app, 'Share'),
  download: (app) => sheet(app, 'Download'),
  messages: async (app) => {
    await app.page.keyboard.press('Escape');
    await app.press('Save');
    await app.press('Show all');
    await app.button(/^Rename/).waitFor();
  },
  listen: async (app) => {
    await app.page.keyboard.press('Escape');
    await app.goTo('Listen');
    await app.pick('Open a recording', 'clip.wav', wavOf({ text: 'HI', wpm: 20 }));
    await expect(app.box('Heard text')).toHaveValue('HI');
  },
  watch: async (app) => {
    await app.pick('Open a recording', 'lamp.gif', gifOf(['SOS']));
    await expect(app.box('Seen text')).toHaveValue('SOS');
  },
  meeting: async (app) => {
    await app.goTo('Practise');
    await app.button('Start').waitFor();
  },
  question: (app) => app.press('Start'),
  verdict: async (app) => {
    await app.page.getByText('Which letter was that?').waitFor();
    await app.box('Your answer').fill('x');
  },
  progress: async (app) => {
    await app.press('End the round');
    await sheet(app, 'Progress');
  },
  options: (app) => sheet(app, 'Options'),
  send: async (app) => {
    await app.page.keyboard.press('Escape');
    await app.goTo('Send');
    await app.press('Give me a word');
  },
  handsfree: async (app) => {
    await app.goTo('Hands-free');
    await app.button('Previous').waitFor();
  },
  puzzle: async (app) => {
    await app.page.keyboard.press('Escape');
    await app.open({ puzzle: btoa('text:secret') });
    await app.button('Reveal').waitFor();
  },
};

async function sheet(app: App, name: string): Promise<void> {
  await app.page.keyboard.press('Escape');
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  await app.press(name);
  await app.page.locator('dialog:modal').waitFor();
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in ${colorScheme}, and targets are 44 px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    for (const [view, show] of Object.entries(VIEWS)) {
      await show(app);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        view,
      ).toEqual([]);
      await expect(page.locator('[role=status], [role=alert], [aria-live], output'), view).toHaveCount(1);
      const small = await page.locator('button, select, nav a, [role=option]').evaluateAll((targets) =>
        targets
          .filter((target) => target.checkVisibility())
          .filter(
            (target) => Math.min(target.getBoundingClientRect().width, target.getBoundingClientRect().height) < 43.5,
          )
          .map((target) => target.outerHTML),
      );
      expect(small, view).toEqual([]);
      expect(await page.evaluate(() => document.getAnimations().length), view).toBe(0);
    }
  });
}

test('nothing is cut off at 200% zoom', async ({ app, page }) => {
  await page.setViewportSize({ width: 320, height: 400 });
  for (const [view, show] of Object.entries(VIEWS)) {
    await show(app);
    const overflows = await page
      .locator('html, dialog')
      .evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth));
    expect(Math.max(...overflows), view).toBe(0);
  }
});

test('in forced colours, heard marks still differ from the rest', async ({ app, page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  await app.open({ text: 'TTT' });
  await app.slider('Position').fill('1');
  await expect(page.locator('.cell.heard')).toHaveCount(1);
  const fills = await page
    .locator('.cell rect')
    .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark).fill));
  expect(fills[0]).not.toBe(fills[2]);
});

test('a sheet gives focus back, and the tape reads as letters with their codes', async ({ app, page }) => {
  await app.open({ text: 'A IT' });
  await app.button('Settings').press('Enter');
  await expect(app.button('Close')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.button('Settings')).toBeFocused();
  for (const [index, name] of ['A, dot dash, end of word', 'I, dot dot', 'T, dash'].entries())
    await expect(app.letters.nth(index)).toHaveAccessibleName(name);
});
