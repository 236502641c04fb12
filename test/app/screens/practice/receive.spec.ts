import type { App } from '../../../support/app.js';
import { codeRows } from '../../../support/cases.js';
import { expect, installed, recorded, test } from '../../../support/fixtures.js';
import { findMarks, spell, splatter } from '../../../support/measure.js';

test.use(installed);

test.use(recorded);

/**
 * Copies by ear: the letters of the next prompt, from the recorded sound alone. On a busy machine a letter may be broken
 * off and sent again, so it waits for letters that were taught.
 */
function earOf(app: App, wpm: number, letterCount: number, taught = /./) {
  let marksBefore = 0;
  return async () => {
    let letters: string;
    await expect(async () => {
      const { samples, sampleRate } = await app.recording(0.05);
      const marks = findMarks({ samples, sampleRate }).slice(marksBefore);
      const codes = spell(marks, wpm).split(/[ /]+/).slice(-letterCount);
      expect(codes).toHaveLength(letterCount);
      letters = codes.map((heard) => codeRows.find(({ code }) => code === heard).character).join('');
      expect(letters).toMatch(taught);
      expect(samples.length / sampleRate - marks.at(-1).end).toBeGreaterThan(0.15);
      marksBefore += marks.length;
    }).toPass({ intervals: [100] });
    return letters;
  };
}

test('a lesson is passed by ear and keyboard alone, offline, and shows in the progress', async ({
  app,
  page,
  server,
}) => {
  test.slow();
  await app.open();
  await app.readyOffline();
  await server.close();
  await app.open({ view: 'receive' });
  await app.button('Start').press('Enter');
  const hear = earOf(app, 20, 1, /[KM]/);
  const pages = new Set();
  for (let turn = 0; turn < 20; turn++) {
    const letter = await hear();
    await expect(page.locator('.stage')).toContainText('Which letter');
    pages.add(
      (await page.locator('receive-practice').innerHTML()).replace(
        /value="\d+"|>\d+ of <|<notice-place>.*<\/notice-place>/gs,
        '',
      ),
    );
    const isMistake = turn === 3;
    await page.keyboard.type(isMistake ? 'r' : letter.toLowerCase());
    await expect(app.status).toContainText(isMistake ? `It was ${letter}, not R` : 'Right');
    if (isMistake) await page.keyboard.press('Enter');
  }
  // The page is the same for every question, so it cannot give the answer away.
  expect(pages.size).toBe(1);
  await expect(app.status).toContainText('95% right. Lesson passed! The new letter is U');
  await expect(app.button('Start')).toBeFocused();
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Lesson 2' })).toBeVisible();
  await app.press('Progress');
  await expect(page.getByRole('img', { name: /latest rounds.*95%/ })).toBeVisible();
  await expect(app.button(/and R, mixed up 1 time/)).toBeVisible();
});

test('a group is scored by alignment, and a confused pair is heard side by side', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  await app.press('Options');
  await page.getByLabel('Drill').selectOption('own');
  await app.box('My own text').fill('paris tulip');
  await app.slider('Letter speed').fill('40');
  await app.slider('Overall speed').fill('40');
  await app.press('Close');
  await app.press('Start');
  const hear = earOf(app, 40, 5);
  expect(await hear()).toBe('PARIS');
  await page.keyboard.type('pris\n');
  await expect(page.locator('.stage')).toContainText('1 error');
  await expect(page.getByRole('row').last().getByRole('cell')).toHaveText([...'P–RIS']);
  await app.press('Next');
  expect(await hear()).toBe('TULIP');
  await page.keyboard.type('tvlip\n');
  await app.press('Hear U beside V');
  await expect.poll(async () => spell(await app.heard(), 40)).toMatch(/\.\.- \.\.\.- \/ \.\.- \.\.\.-$/);
});

test('any lesson can be chosen, letters can be tapped, and band noise fills the gaps', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  await app.press('Options');
  await page.getByLabel('Lesson').selectOption('40');
  await page.getByLabel('Band noise').selectOption('heavy');
  await app.press('Close');
  await app.press('Start');
  await expect(page.getByRole('group', { name: 'Answers' }).getByRole('button')).toHaveCount(41);
  await expect.poll(async () => (await app.heard()).length).toBeGreaterThan(0);
  await app.press('Question mark');
  await expect(page.getByRole('row').last()).toContainText('?');
  // A bare tone keeps nearly all of its energy within 200 Hz.
  const recording = await app.recording();
  const { samples } = recording;
  expect(splatter(recording, 600, 200)).toBeGreaterThan(-22);
  expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)))).toBeLessThan(1);
});
