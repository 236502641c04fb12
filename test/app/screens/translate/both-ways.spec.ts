import { expect, recorded, test } from '../../../support/fixtures.js';
import { spell } from '../../../support/measure.js';

test('the Text box follows the Morse box, whose cursor stays put', async ({ app, page }) => {
  await app.open();
  await app.morse.pressSequentially('...  ...');
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('---');
  await expect(app.morse).toHaveValue('... --- ...');
  await expect(app.text).toHaveValue('SOS');
  await app.text.press('End');
  await page.keyboard.type('e');
  await expect(app.morse).toHaveValue('... --- ... .');
});

test('edited Morse keeps its alphabet until another is chosen', async ({ app, page }) => {
  await app.open({ text: 'мир' });
  await app.morse.press('End');
  await page.keyboard.type(' .-');
  await page.reload();
  await expect(app.text).toHaveValue('МИРА');
  await app.morse.fill('-- .. .-. .-');
  await expect(app.text).toHaveValue('MIRA');
  await page.getByLabel('Alphabet').selectOption('greek');
  await expect(app.text).toHaveValue('ΜΙΡΑ');
});

test('right-to-left text keeps its direction, and the tape shows what is sent, left to right', async ({ app }) => {
  await app.open({ text: 'שלום ệ' });
  await expect(app.text).toHaveCSS('direction', 'rtl');
  await expect(app.morse).toHaveCSS('direction', 'ltr');
  await expect(app.letters).toHaveText(['ש', 'ל', 'ו', 'מ', 'E']);
  expect((await app.letters.nth(0).boundingBox()).x).toBeLessThan((await app.letters.nth(1).boundingBox()).x);
  await app.text.fill('ガ');
  await expect(app.letters).toHaveText(['カ', '゛']);
});

test('Morse in the Text box gets an offer, and its guesses and unknown codes are pointed out', async ({
  app,
  page,
}) => {
  await app.open();
  await app.text.fill('… —- … ..--..--..');
  await app.press('Decode it');
  await expect(app.text).toHaveValue('SOS#');
  await expect(page.locator('draft-notes')).toContainText('each — is two dashes');
  await expect(page.locator('morse-box mark')).toHaveText(['—', '..--..--..']);
  await app.button('Show where').first().click();
  expect(await app.morse.evaluate((box: HTMLTextAreaElement) => [box.selectionStart, box.selectionEnd])).toEqual([
    7, 17,
  ]);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true });

  test('keys type dots, dashes and gaps', async ({ app }) => {
    await app.open();
    await expect(app.button('Dot')).toBeHidden();
    await app.morse.tap();
    for (const key of 'Dot Dash Gap Dash Gap Gap Dot Dash Delete'.split(' ')) await app.button(key).tap();
    await expect(app.morse).toHaveValue('.- - / .');
    await expect(app.text).toHaveValue('AT E');
    await expect(app.status).toHaveText('E');
    await app.button('Delete').hover();
    await app.page.mouse.down();
    await expect(app.morse).toHaveValue('');
    await app.page.mouse.up();
  });
});

test.describe('heard', () => {
  test.use(recorded);

  test('typed Morse plays as typed', async ({ app }) => {
    await app.open({ wpm: 50 });
    await app.morse.fill('.- ..--..--.. | -');
    await app.playToEnd();
    expect(spell(await app.heard(), 50)).toBe('.- ..--..--.. / -');
  });

  test('the chart is searched by letter, code or meaning, and a tap plays', async ({ app, page }) => {
    await app.open({ wpm: 40 });
    await app.press('Chart');
    const entries = page.locator('.entries b');
    for (const [query, found] of [
      ['q', ['Q']],
      ['−−··−−', [',']],
      ['end of con', ['<SK>']],
    ] as const) {
      await page.getByRole('searchbox').fill(query);
      await expect(entries).toHaveText(found);
    }
    await entries.click();
    await expect.poll(async () => spell(await app.heard(), 40)).toBe('...-.-');
    await page.getByRole('dialog').getByLabel('Alphabet').selectOption('wabun');
    await page.getByRole('searchbox').fill('が');
    await expect(entries).toHaveText(['カ', '゛']);
  });
});

test('the chart prints alone, on one page', async ({ app, page }) => {
  await app.open();
  await app.press('Chart');
  await page.getByRole('searchbox').waitFor();
  expect((await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('app-shell')).toBeHidden();
});
