import { encode, renderSamples } from '../../../../dist/lib/index.js';
import { wavHeader } from '../../../../src/signal/sound/wav.js';
import { expect, installed, test } from '../../../support/fixtures.js';

test.use({ hasTouch: true });

const offer = (page) => page.locator('reading-offer .note');

test.describe(() => {
  test.use(installed);

  test('a riddle in either box is offered, taken with one tap and undone, offline', async ({ app, page, context }) => {
    await app.open();
    await app.readyOffline();
    await context.setOffline(true);
    await app.reload();
    for (const box of [app.text, app.morse]) {
      await box.fill('0000 0 0100 0100 111');
      await expect(offer(page)).toContainText('This may say HELLO: 0 is a dot and 1 a dash.');
      await expect(box).toHaveValue('0000 0 0100 0100 111');
      await app.press('Use it: HELLO');
      await expect(app.text).toHaveValue('HELLO');
      await expect(app.morse).toHaveValue('.... . .-.. .-.. ---');
      await expect(offer(page)).toHaveCount(0);
      await app.press('Undo');
      await expect(box).toHaveValue('0000 0 0100 0100 111');
    }

    await app.text.fill('中文');
    await expect(app.morse).toHaveValue('----- ----- ..--- ..--- / ..--- ....- ..--- ----.');
    await expect(page.locator('.tape .group')).toHaveText(['中', '文']);
    const [heading, first, last] = await Promise.all(
      [page.locator('.tape .group').first(), app.letters.nth(0), app.letters.nth(3)].map((part) => part.boundingBox()),
    );
    expect([heading.x, heading.x + heading.width, last.y].map(Math.round)).toEqual(
      [first.x, last.x + last.width, first.y].map(Math.round),
    );
  });
});

test('without gaps, fixing words solves the rest again', async ({ app, page }) => {
  await app.open();
  await app.morse.fill('... .- ...- . -- . .- ... . .- -'.replaceAll(' ', ''));
  await app.press('More readings');
  const readings = page.getByRole('list', { name: 'Readings, best first' }).getByRole('listitem');
  await expect(readings).toHaveCount(8);
  await expect(page.getByRole('dialog')).toContainText('The dictionary is English');
  await expect(readings.first()).not.toContainText('SAVE');
  await app.box('A word you know is in it').fill('save');
  await page.keyboard.press('Enter');
  await expect(readings.filter({ hasNotText: 'SAVE' })).toHaveCount(0);
  await readings.getByRole('button', { name: 'SEAT', exact: true }).first().click();
  await expect(readings.filter({ hasNotText: 'SEAT' })).toHaveCount(0);
  await app.press('Use SAVE ME A SEAT');
  await expect(app.text).toHaveValue('SAVE ME A SEAT');
});

test('what is heard is offered in its own alphabet', async ({ app, page }) => {
  const samples = Int16Array.from(
    renderSamples(encode('привет мир').message, { sampleRate: 8000 }),
    (sample) => 20_000 * sample,
  );
  await app.open();
  await app.pick('Open', 'heard.wav', Buffer.concat([wavHeader(samples.length, 8000), Buffer.from(samples.buffer)]));
  await expect(app.box('Heard text')).toHaveValue('PRIWET MIR');
  await expect(offer(page)).toContainText('This may say ПРИВЕТ МИР: the alphabet is Russian.');
  await app.press(/^Use it/);
  await expect(app.text).toHaveValue('ПРИВЕТ МИР');
});

test('typed Morse keeps its meaning, after a reload too, and its other reading is only offered', async ({
  app,
  page,
}) => {
  await app.open();
  await app.morse.pressSequentially('. . .   - - -   . . .');
  await expect(app.text).toHaveValue('EEE TTT EEE');
  await app.reload();
  await expect(app.text).toHaveValue('EEE TTT EEE');
  await expect(offer(page)).toContainText('This may say SOS');
  await app.morse.fill('. . .   - - -   . . .');
  await expect(app.text).toHaveValue('SOS');

  await app.text.fill('Blåbær på Ærø');
  await app.morse.press('Control+End');
  await app.morse.pressSequentially(' .-.-.-');
  await expect(app.text).toHaveValue('BLÅBÆR PÅ ÆRØ.');
});

test('a file’s text is taken out of its markup, and the file can be had as it was', async ({ app, page }) => {
  const content = '<html><body><p>Meet at <b>six</b></p><script>run()</script>';
  await app.open();
  await app.pick('Open', 'page.html', Buffer.from(content));
  await expect(app.text).toHaveValue('Meet at six');
  await expect(page.locator('draft-notes')).toContainText('Left out the HTML tags, scripts and styles.');
  await app.press('Show original');
  await expect(app.text).toHaveValue(content);
  await app.text.fill('नमस्ते');
  await expect(page.locator('draft-notes')).toContainText('Write the words in Latin letters');
});
