import { expect, test } from '../../../support/fixtures.js';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function copyLink(app, kind: string): Promise<string> {
  await app.press('Share');
  await app.press(kind);
  await expect(app.status).toContainText('Link copied');
  await app.press('Close');
  return app.page.evaluate(() => navigator.clipboard.readText());
}

test('without a share sheet, the link goes to the clipboard and opens the same message', async ({ app, page }) => {
  await app.open({ text: 'a&b=c #1 +é', wpm: 25, farnsworth: 9 });
  const link = await copyLink(app, 'Link');
  await app.open({ text: 'other', wpm: 10 });
  await page.goto(link);
  await expect(app.text).toHaveValue('a&b=c #1 +é');
  await expect(app.button(/^25\/9 WPM/)).toBeVisible();
});

test('a puzzle plays without its text, and leaves the draft alone', async ({ app, page }) => {
  await app.open({ text: 'Тайна', wpm: 60 });
  const link = await copyLink(app, 'Puzzle link');
  expect(decodeURIComponent(link)).not.toMatch(/тайна/i);
  await app.text.fill('mine');
  await page.goto(link);
  await app.button('Reveal').waitFor();
  await app.playToEnd();
  expect(await page.content()).not.toMatch(/\p{Script=Cyrillic}/u);
  await app.press('Reveal');
  await expect(page.locator('.solution')).toHaveText('Тайна');
  await page.evaluate(() => sessionStorage.removeItem('sidetone.puzzle'));
  await page.reload();
  await app.box('Your answer').fill('тайга');
  await expect(page.locator('.verdict')).toHaveText('Nearly: 1 letter off.');
  await page.reload();
  await expect(app.box('Your answer')).toHaveValue('тайга');
  await app.box('Your answer').fill('тайна! ');
  await expect(page.locator('.verdict')).toContainText('That’s it');
  await page.goto(link.slice(0, -4));
  await expect(page.getByRole('main')).toContainText('cut short');
  await app.open({ puzzle: '%%%' });
  await expect(page.getByRole('main')).toContainText('damaged');
  await app.open();
  await expect(app.text).toHaveValue('mine');
});

test('the share sheet gets links and files, and a long message is offered as a file', async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.canShare = () => true;
    navigator.share = async ({ url, files }) =>
      void (document.title = url ?? `${files[0].name} ${files[0].type} ${files[0].size > 1000}`);
  });
  await app.open({ text: 'hi' });
  await app.press('Share');
  await app.press('Link');
  await expect(page).toHaveTitle(/#text=hi&wpm=20/);
  await app.press('Audio file');
  await expect(page).toHaveTitle('morse-hi.mp3 audio/mpeg true');
  await app.press('Close');
  await app.text.fill('long '.repeat(1000));
  await app.press('Share');
  await expect(page.getByRole('dialog')).toContainText('too long for a link');
  await app.press('Text file');
  await expect(page).toHaveTitle(/\.txt text\/plain true/);
});

test('a link to a screen opens it with a full stop after it', async ({ app }) => {
  await app.open({ view: 'listen.' });
  await expect(app.button('Start listening')).toBeVisible();
});

test('the chart shows the alphabet of the screen, which may not be that of Translate', async ({ app, page }) => {
  const expectChart = async (alphabet: string) => {
    await app.press('Chart');
    await expect(page.getByRole('dialog').getByLabel('Alphabet')).toHaveValue(alphabet);
    await app.press('Close');
  };
  await app.open({ text: 'Σοφία' });
  for (const [secret, alphabet] of [
    ['Тайна', 'russian'],
    ['Secret', 'international'],
  ]) {
    await app.open({ puzzle: Buffer.from(`text:${secret}`).toString('base64url'), alphabet: 'auto' });
    await expect(page.getByRole('listbox', { name: 'Tape' }).getByRole('option')).toHaveCount(secret.length);
    await expectChart(alphabet);
  }
  await app.goTo('Listen');
  await expectChart('international');
  await app.goTo('Translate');
  await expectChart('greek');
});

test('both the sender and the solver of a puzzle are told of characters that are not sent', async ({ app, page }) => {
  await app.open({ text: '東京へ行きます', alphabet: 'wabun' });
  await app.press('Download');
  await expect(page.getByRole('dialog')).toContainText(/leaves out these characters, which have no code: 東/);
  await app.press('Close');
  await page.goto(await copyLink(app, 'Puzzle link'));
  await expect(page.locator('puzzle-screen')).toContainText('have no Morse code, and are not sent');
});
