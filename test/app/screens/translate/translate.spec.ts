import { expect, test } from '../../../support/fixtures.js';

test('typing updates the Morse and the tape, and names what cannot be sent', async ({ app, page }) => {
  await app.open();
  await app.text.pressSequentially('I’m 👋 <d>');
  await expect(app.morse).toHaveValue('.. .----. -- / -..');
  await expect(app.letters).toHaveText(['I', "'", 'M', 'D']);
  await expect(page.locator('draft-notes')).toContainText(/not sent: 👋 +< +>/);
  await expect(app.status).toContainText('👋');
});

test('a remark is not said into a sheet, but once that has closed', async ({ app, page }) => {
  await page.clock.install();
  await app.open({ text: 'cake' });
  await app.inSettings(() => app.slider('Speed').waitFor());
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await app.text.fill('cake 🎂');
  await app.press('Settings');
  await page.getByRole('dialog').waitFor();
  await page.clock.runFor(2000);
  await expect(app.status).toHaveText('');
  await page.clock.resume();
  await app.press('Close');
  await expect(app.status).toContainText('🎂');
});

test('the empty screen invites a first try', async ({ app }) => {
  await app.open();
  await app.press('Play');
  await expect(app.text).toBeFocused();
  await app.press('Hello world');
  await expect(app.button('Pause')).toBeVisible();
  await expect(app.text).toHaveValue('Hello world');
});

test('Morse comes in three notations, and is copied as shown', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open({ text: 'an e' });
  await app.inSettings(() => page.getByLabel('Notation').selectOption('lines'));
  await expect(app.morse).toHaveValue('.- -.\n.');
  await app.inSettings(() => page.getByLabel('Notation').selectOption('typeset'));
  await app.press('Copy');
  await expect(app.status).toContainText('copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('·− −· / ·');
});

test('the draft and settings outlive a reload; Reset and Clear can be undone', async ({ app, page }) => {
  await app.open();
  await app.inSettings(() => app.slider('Speed').fill('33'));
  await app.text.fill('keep me');
  await page.reload();
  await expect(app.text).toHaveValue('keep me');
  await app.inSettings(async () => {
    await app.press('Reset settings');
    await expect(app.slider('Speed')).toHaveValue('20');
    await app.press('Undo');
  });
  await expect(app.button(/^33 WPM/)).toBeVisible();
  await app.press('Clear');
  await expect(app.text).toHaveValue('');
  await app.press('Undo');
  await expect(app.text).toHaveValue('keep me');
});

test('links never destroy the draft, and a bad value gets a notice', async ({ app, page }) => {
  await app.open();
  await app.text.fill('mine');
  await app.open({ text: 'first', wpm: 30 });
  await expect(app.button(/^30 WPM/)).toBeVisible();
  await app.open({ text: 'second', wpm: 500 });
  await expect(app.status).toContainText('“500” is not from 5 to 60 WPM');
  await app.text.fill('second, edited');
  await page.reload();
  await expect(app.text).toHaveValue('second, edited');
  for (const earlier of ['first', 'mine', 'second, edited']) {
    await app.press('Messages');
    await app.press(`Open ${earlier}`);
    await expect(app.text).toHaveValue(earlier);
  }
});

test('200,000 characters are taken, and more are refused with the draft left alone', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  await app.text.press('End');
  for (const length of [3_000_000, 199_997]) {
    await page.keyboard.insertText('e '.repeat(length).slice(0, length));
    await expect(app.status).toContainText('up to 200,000 characters');
    await expect(app.text).toHaveValue('mine');
    await app.press('Dismiss');
    await app.text.focus();
  }
  await app.text.fill('test '.repeat(40_000));
  await expect(app.letters.last()).toHaveAttribute('aria-setsize', '160000');
  expect(await app.letters.count()).toBeLessThan(100);
  await app.press('Play');
  await expect(page.locator('.cell.current')).toBeVisible();
});
