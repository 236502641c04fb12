import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { placeOf } from '../../../../src/app/screens/listen/pitch-scale.js';
import type { App } from '../../../support/app.js';
import { wavOf } from '../../../support/band.js';
import { expect, test } from '../../../support/fixtures.js';
import { gifOf } from '../../../support/gifs.js';
import { allowHeldReadings, dropFile, holdNextReading, readingIsHeld } from '../../../support/readings.js';
import { findLayoutFaults } from '../../../support/sight.js';
import { lacksSox, soxed } from '../../../support/sox.js';

// Without noise, the rounding of the samples would carry the message at every pitch.
const wav = (text: string, repeats = 1) => wavOf({ text, wpm: 25, pitch: 600, snr: 20 }, repeats);

async function tap(page: Page, across: number) {
  const canvas = page.locator('.band canvas');
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: across * width, y: height / 2 }, force: true });
}

async function expectInRecent(app: App, text: string) {
  await app.press('Messages');
  await expect(app.list('Recent').getByText(text, { exact: true })).toHaveCount(1);
  await app.press('Close');
}

test.beforeEach(({ page }) => page.addInitScript(allowHeldReadings));

for (const { view, box, open, fileOf, empty } of [
  {
    view: 'listen',
    box: 'Heard text',
    open: 'Open a recording',
    fileOf: wav,
    empty: wavOf({ text: '', wpm: 20, snr: 0 }),
  },
  {
    view: 'watch',
    box: 'Seen text',
    open: 'Open a video or GIF',
    fileOf: (text: string) => gifOf([text]),
    empty: readFileSync('test/fixtures/mute.webm'),
  },
]) {
  test(`${box} outlasts a stray tap, a cancelled file and a file without Morse`, async ({ app, page }) => {
    await app.open({ view });
    await app.pick(open, 'first', fileOf('FIRST ONE'));
    await expect(app.box(box)).toHaveValue('FIRST ONE');
    await expect(page.getByRole('progressbar')).toBeHidden();

    await holdNextReading(page);
    await app.pick(open, 'second', empty);
    await readingIsHeld(page);
    await app.press('Cancel');
    await expect(page.locator('.source')).toHaveText('first');
    await tap(page, 0.95);
    await expect(app.button(/^(Follow the strongest|Find the light)$/)).toHaveAttribute('aria-pressed', 'false');
    await expect(page.getByRole('progressbar')).toBeHidden();
    await expect(app.box(box)).toHaveValue('FIRST ONE');

    await app.pick(open, 'nothing', empty);
    await expect(app.status).toContainText(/No Morse was found in “nothing”.* The earlier text is kept in Recent/);
    await expect(app.box(box)).toHaveValue('');
    await app.press('Undo');
    await expect(app.box(box)).toHaveValue('FIRST ONE');
    await expect(page.locator('.source')).toHaveText('first');

    await app.press('Save');
    await app.press('Show all');
    await expect(app.list('Saved')).toHaveText(['FIRST ONE']);
    await expect(app.list('Recent')).toHaveText(['FIRST ONE']);
  });

  test(`a file that is dropped during a reading takes over: ${box}`, async ({ app, page }) => {
    await app.open({ view });
    await holdNextReading(page);
    await dropFile(page, 'slow', fileOf('SLOW ONE'));
    await readingIsHeld(page);
    await dropFile(page, 'dropped', fileOf('DROPPED ONE'));
    await expect(app.box(box)).toHaveValue('DROPPED ONE');
    await expect(page.getByRole('progressbar')).toBeHidden();
  });
}

test('choosing another station keeps the first one’s text, and Undo returns to it', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  const band = { text: 'THE STRONGER OF TWO', wpm: 20, pitch: 600, other: { offset: 400, wpm: 28 }, snr: 20 };
  await app.pick('Open a recording', 'two', wavOf(band));
  await expect(app.button('STRONGER')).toBeVisible();
  await tap(page, placeOf(1000));
  await expect(page.locator('.reading')).toHaveText('1000 Hz · 28 WPM');
  await app.press('Undo');
  await expect(app.box('Heard text')).toHaveValue(band.text);
  await expect(page.locator('.reading')).toHaveText('600 Hz · 20 WPM');
  await expect(app.button('STRONGER')).toBeVisible();
  await tap(page, placeOf(1000));
  await expect(app.button('Undo')).toBeVisible();
  await expectInRecent(app, band.text);
});

test('choosing another lamp keeps the first one’s text', async ({ app, page }) => {
  await app.open({ view: 'watch' });
  await app.pick('Open a video or GIF', 'two', gifOf(['LEFT ONE', 'RIGHT']));
  await expect(app.box('Seen text')).toHaveValue(/^(LEFT ONE|RIGHT)$/);
  await expect(page.getByRole('progressbar')).toBeHidden();
  const first = await app.box('Seen text').inputValue();
  await tap(page, first === 'LEFT ONE' ? 0.75 : 0.25);
  await expect(app.box('Seen text')).toHaveValue(first === 'LEFT ONE' ? 'RIGHT' : 'LEFT ONE');
  await expectInRecent(app, first);
});

test('the waterfall shows nothing of a file that has been cleared or replaced', async ({ app, page }) => {
  const isDrawnAt = (pitch: number) =>
    page.locator('pitch-waterfall canvas').evaluate((canvas: HTMLCanvasElement, place) => {
      const { data } = canvas.getContext('2d').getImageData(Math.floor(place * canvas.width), 0, 1, canvas.height);
      return data.some((level, index) => index % 4 === 3 && level > 128);
    }, placeOf(pitch));
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'low', wav('A LONG AND LOW ONE'));
  await expect(app.button('LOW')).toBeVisible();
  expect(await isDrawnAt(600)).toBe(true);
  await app.pick('Open a recording', 'high', wavOf({ text: 'HIGH', wpm: 25, pitch: 1200 }));
  await expect(app.button('HIGH')).toBeVisible();
  expect([await isDrawnAt(600), await isDrawnAt(1200)]).toEqual([false, true]);
  await app.press('Clear');
  expect(await isDrawnAt(1200)).toBe(false);
});

test('a text whose reading was stopped says so for good', async ({ app, page }) => {
  const note = page.locator('.note', { hasText: /This text is incomplete: only the first \d+% of “long” was read/ });
  const readPart = async (text: string) => {
    await holdNextReading(page);
    await app.pick('Open a recording', 'long', wav(text, 40));
    await expect(app.box('Heard text')).toHaveValue(new RegExp(`^${text}`));
  };
  await app.open({ view: 'listen' });
  await readPart('CUT OFF');
  await app.reload();
  await expect(note).toBeVisible();

  await readPart('CANCELLED');
  await app.press('Cancel');
  await expect(note).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('link', { name: 'Light' })).toBeInViewport({ ratio: 1 });
  await page.setViewportSize({ width: 320, height: 480 });
  expect(await page.evaluate(findLayoutFaults)).toEqual([]);
  await app.press('Save');
  await app.press('Show all');
  await expect(app.button(/^Open (CUT OFF|CANCELLED)/)).toHaveText([/Incomplete/, /Incomplete/, /Incomplete/]);
  await app.press('Close');

  await app.press('Read it again');
  await expect(app.box('Heard text')).toHaveValue(Array(40).fill('CANCELLED').join(' '), { timeout: 60_000 });
  await expect(note).toBeHidden();
  await app.press('Undo');
  await app.press('To Translate');
  await expect(app.text).toHaveValue(/^CANCELLED/);
  await expect(note).toBeVisible();
});

test('a text from a truncated recording says so for good', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  const whole = wav('FIRST HALF AND THE REST');
  await app.pick('Open a recording', 'cut', whole.subarray(0, whole.length >> 1));
  await expect(app.box('Heard text')).toHaveAccessibleDescription(/^“cut” is cut short or partly damaged/);
  await app.reload();
  await expect(app.box('Heard text')).toHaveValue(/^FIRST HALF/);
  await expect(page.locator('.note')).toContainText('“cut” is cut short or partly damaged');
});

test('a silent video that is too long is refused for its length', async ({ app }) => {
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'long', readFileSync('test/fixtures/mute-64-minutes.webm'));
  await expect(app.status).toHaveText('“long” could not be read: it lasts 64 minutes, and the limit is 60.');
});

test('a video whose sound cannot be decoded is not said to have no Morse in its sound', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  test.skip(await page.evaluate(() => new Audio().canPlayType('audio/mp4; codecs="ac-3"') !== ''), 'It decodes AC-3');
  await app.pick('Open a recording', 'clip', readFileSync('test/fixtures/ac3.mp4'));
  await expect(app.status).toContainText('No Morse was found in the light of “clip”');
  await expect(app.status).toContainText('AC-3, which this browser cannot decode');
});

test('choosing another channel keeps the first one’s text, and Undo does not come under the finger', async ({
  app,
}) => {
  test.skip(lacksSox, 'Needs sox');
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'two', soxed([wav('ONE'), wavOf({ text: 'TWO', wpm: 25, pitch: 900 })], 'a.wav'));
  const place = await app.button('Right: TWO').boundingBox();
  await app.press('Right: TWO');
  await expect(app.button('Undo')).toBeVisible();
  expect(await app.button('Right: TWO').boundingBox()).toEqual(place);
  await expectInRecent(app, 'ONE');
});

test('when two recordings are dropped together, the app says that it took only one', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      for (const name of ['one', 'two']) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [...wav('HI')],
  );
  await expect(app.box('Heard text')).toHaveValue('HI');
  await expect(page.locator('.note')).toHaveText('Sidetone opens one file at a time. The other files were not read.');
});

test('a text is kept in the alphabet that was chosen for it on a link', async ({ app, page }) => {
  await app.open({ view: 'listen', alphabet: 'greek' });
  await app.pick('Open a recording', 'clip', wav('DA DA'));
  await expect(app.box('Heard text')).toHaveValue('ΔΑ ΔΑ');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await page.getByRole('combobox', { name: 'Alphabet' }).selectOption('russian');
  await app.press('Clear');
  await expectInRecent(app, 'ДА ДА');
});

test('a GIF that is opened from Sound is read without a word about its sound', async ({ app }) => {
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'lamp', gifOf(['LAMP']));
  await expect(app.status).toHaveText('Seen: LAMP');
});

test('a sound track that is not read is mentioned for good', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'two', readFileSync('test/fixtures/two-tracks.ogg'));
  await expect(
    page.locator('.note', { hasText: 'This file has 2 sound tracks, and only one was read.' }),
  ).toBeVisible();
});
