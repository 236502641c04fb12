import { expect, test } from '../support/fixtures.js';
import { setTextSize, useFont } from '../support/fonts.js';
import { findLayoutFaults, readMorseRows, readTape } from '../support/sight.js';

const PANGRAM = 'The quick brown fox jumps over the lazy dog';
const WHOLLY = { ratio: 0.99 };

test.use({ hasTouch: true, permissions: ['clipboard-read', 'clipboard-write'], reducedMotion: 'reduce' });

for (const font of ['wide', 'narrow'] as const) {
  test(`in a ${font} font, the text, the tape, Play and the tabs show without scrolling`, async ({ app, page }) => {
    await useFont(page, font);
    await app.open({ text: 'Hello world', wpm: 25, farnsworth: 12 });
    for (const part of [app.letters.first(), app.letters.last(), app.morse]) await expect(part).toBeInViewport(WHOLLY);
    const tabs = await page.getByRole('navigation').getByRole('link').all();
    for (const [width, height] of [
      [360, 640],
      [320, 480],
      [640, 360],
      [844, 390],
      [1280, 800],
    ]) {
      await page.setViewportSize({ width, height });
      for (const part of [app.text, app.letters.first(), app.button('Play'), ...tabs])
        await expect(part, `${width} × ${height}`).toBeInViewport(WHOLLY);
      expect(await page.evaluate(() => [scrollY, document.querySelector('.panes').scrollTop])).toEqual([0, 0]);
    }
  });

  test(`in a ${font} font at 200%, nothing overlaps or spills on any screen`, async ({ app, page }) => {
    await useFont(page, font);
    await setTextSize(page, 200);
    await app.open({ morse: '... --- ... x', wpm: 25, farnsworth: 12 });
    await expect(page.locator('html')).toHaveCSS('font-size', '32px');
    await app.press('Save');
    await app.button('Show all').waitFor();
    const check = (where: string) => expect.poll(() => page.evaluate(findLayoutFaults), where).toEqual([]);
    for (const [width, height] of [
      [360, 640],
      [320, 480],
      [844, 390],
    ]) {
      await page.setViewportSize({ width, height });
      await check(`Translate at ${width}`);
      for (const sheet of ['Settings', 'Messages', 'Outputs', 'Share', 'Download', 'Chart']) {
        await app.press(sheet);
        await page.getByRole('dialog').waitFor();
        await check(`${sheet} at ${width}`);
        await app.press('Close');
      }
      for (const [screen, control] of [
        ['Listen', 'Start listening'],
        ['Light', 'Start watching'],
        ['Sound', 'Start listening'],
        ['Practise', 'Start'],
        ['Send', 'Key'],
        ['Hands-free', 'Previous'],
        ['Receive', 'Start'],
        ['Translate', 'Play'],
      ]) {
        await app.goTo(screen);
        await app.button(control).waitFor();
        if (control.startsWith('Start ')) await expect(app.button(control)).toBeInViewport(WHOLLY);
        await check(`${screen} at ${width}`);
      }
    }
  });
}

test('a pasted sentence fills the tape from its start, and the last letters show above a keyboard', async ({
  app,
  page,
}) => {
  await app.open();
  await app.text.focus();
  await app.paste(PANGRAM);
  await expect(app.letters.first()).toBeInViewport(WHOLLY);
  const { letters, hasHole } = await page.evaluate(readTape);
  expect([letters.map(([, letter]) => letter).join(''), hasHole]).toEqual([
    expect.stringMatching(/^THEQUICKBROWNFOX/),
    false,
  ]);

  await page.setViewportSize({ width: 360, height: 330 });
  for (const part of [app.text, page.locator('#tape-34'), app.button('Play')])
    await expect(part).toBeInViewport(WHOLLY);

  // An iPhone's keyboard covers the page, where Android's shortens it.
  await page.setViewportSize({ width: 360, height: 640 });
  await page.evaluate(() => {
    Object.defineProperty(visualViewport, 'height', { value: 330 });
    visualViewport.dispatchEvent(new Event('resize'));
  });
  await page.keyboard.type(' runs');
  for (const part of [page.locator('#tape-38'), app.button('Play')]) {
    await expect(part).toBeInViewport(WHOLLY);
    const { y, height } = await part.boundingBox();
    expect(y + height).toBeLessThanOrEqual(330);
  }
});

test('text that is pasted or dropped outside a box is opened', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  await app.paste('pasted');
  await expect(app.text).toHaveValue('pasted');
  await page.getByRole('listbox').evaluate((tape) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.setData('text/plain', '... --- ...');
    tape.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(app.text).toHaveValue('SOS');
  await app.press('Undo');
  await expect(app.text).toHaveValue('pasted');
});

test('the Morse box breaks only between letters, and gives and takes plain Morse', async ({ app, page }) => {
  const morse = Array(5).fill('.--. --- --.- / -----').join(' ');
  const wholeLetters = async () => (await page.evaluate(readMorseRows)).join(' ').split(/[ /]+/).filter(Boolean);
  await app.open({ morse });
  for (const width of [320, 333, 347, 360, 375]) {
    await page.setViewportSize({ width, height: 640 });
    await expect.poll(async () => new Set(await wholeLetters())).toEqual(new Set(['.--.', '---', '--.-', '-----']));
  }
  await expect(app.morse).toHaveValue(morse);

  await app.morse.tap();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(morse);
  const slashed = morse.replaceAll(' / ', '//').replaceAll(' ', '/');
  await app.paste(slashed);
  expect(await wholeLetters()).toEqual(morse.split(/[ /]+/));
  for (let presses = 0; presses < 50; presses++) await page.keyboard.press('Backspace');
  await page.keyboard.press('Control+Home');
  await page.keyboard.type('-- -- --\n');
  await app.text.focus();
  await expect(app.morse).toHaveValue(`-- -- --\n${slashed.slice(0, -50)}`);
});

test('controls show only when they are of use, and none moves when they come', async ({ app }) => {
  const places = () =>
    Promise.all([app.button('Open'), app.text, app.morse, app.button('Play')].map((part) => part.boundingBox()));
  await app.open();
  for (const name of ['Dot', 'Clear', 'Copy', 'Share', 'Download', 'Save']) await expect(app.button(name)).toBeHidden();
  const before = await places();
  await app.morse.tap();
  await app.button('Dot').tap();
  await app.button('Save').tap();
  await expect(app.status).toContainText('Saved');
  expect(await places()).toEqual(before);
  await app.text.tap();
  await expect(app.button('Dot')).toBeHidden();
});

test('one notice shows at a time, takes its own taps, and stays on its screen', async ({ app, page }) => {
  await app.open({ text: 'mine', wpm: 99 });
  await app.press('Save');
  await expect(page.locator('.notice')).toHaveText([/Saved/]);
  await page.locator('.notice p').first().tap();
  await expect(app.button('Play')).toBeVisible();
  await expect(app.text).toHaveValue('mine');
  await app.goTo('Listen');
  await expect(page.locator('.notice')).toHaveCount(0);
});

test('Back closes a sheet and no more, and the title names the screen', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  await expect(page).toHaveTitle('Translate · Sidetone');
  await app.goTo('Listen');
  await app.press('Chart');
  await page.getByRole('dialog').waitFor();
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(app.button('Chart')).toBeFocused();
  await expect(page).toHaveTitle('Listen · Sidetone');
  await app.inSettings(() => app.slider('Speed').fill('21'));
  await app.press('Messages');
  await app.press('Open mine');
  await expect(page).toHaveURL(app.url);
  for (const title of ['Listen', 'Translate']) {
    await page.goBack();
    await expect(page).toHaveTitle(`${title} · Sidetone`);
  }
});

test('links that are opened in a running tab leave no steps for Back', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  for (const text of ['one', 'two', 'three']) {
    await app.open({ text });
    await expect(app.text).toHaveValue(text);
  }
  await app.settled();
  await page.goBack();
  await expect(page).toHaveTitle('Listen · Sidetone');
});

test('a link that takes the place of the only step does not lead out of the app', async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    history.go = () => void (globalThis.hasStepped = true);
    location.replace('#text=stay');
  });
  await expect(app.text).toHaveValue('stay');
  expect(await page.evaluate(() => [globalThis.hasStepped, history.state])).toEqual([undefined, null]);
});

test('on a short screen a notice leaves the remarks in view, and the tape its last letters', async ({ app, page }) => {
  await app.open({ text: 'Pay 5 €', wpm: 99 });
  await page.locator('.notice button').focus();
  for (const [width, height] of [
    [844, 390],
    [320, 480],
  ]) {
    await page.setViewportSize({ width, height });
    for (const part of ['.notice', '.remark']) await expect(page.locator(part)).toBeInViewport(WHOLLY);
  }
  // An underline outside its mark would show in a box of one line, above the next.
  await expect(page.locator('message-box mark')).toHaveCSS('box-shadow', /inset/);
  await page.setViewportSize({ width: 640, height: 170 });
  await app.text.fill(PANGRAM);
  await page.keyboard.type('s');
  for (const part of [app.text, page.locator('#tape-35')]) await expect(part).toBeInViewport(WHOLLY);
});

test('the second half of a double tap presses nothing that has come under the finger', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  // The test's own delays must not end the wait for a second tap.
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (run, delay, ...rest) => setTimeout(run, delay === 500 ? 60_000 : delay, ...rest);
    globalThis.presses = 0;
    for (const type of ['click', 'input']) document.addEventListener(type, () => globalThis.presses++);
  });
  for (const name of ['Outputs', /WPM/, 'Download']) {
    const { x, y } = await app.button(name).boundingBox();
    await page.touchscreen.tap(x + 22, y + 22);
    await page.getByRole('dialog').waitFor();
    await page.touchscreen.tap(x + 25, y + 20);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  expect(await page.evaluate(() => globalThis.presses)).toBe(3);
});

test('with the keyboard up, Morse that is being typed shows with its keys and its last letters', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 330 });
  await app.open({ text: 'old' });
  await app.press('Clear');
  await app.morse.tap();
  await page.keyboard.type('.... ..');
  for (const part of [app.morse, app.button('Dot'), app.letters.last()]) await expect(part).toBeInViewport(WHOLLY);
  await expect(page.locator('.notice')).toHaveCount(0);
});

test('the Text box follows what is typed as Morse, and Export stays put under its notice', async ({ app, page }) => {
  await app.open({ morse: '.-- --- .-. -.. / '.repeat(30) });
  await app.morse.press('Control+End');
  await page.keyboard.type('. -. -..');
  await expect
    .poll(() => app.text.evaluate((box) => box.scrollHeight - box.clientHeight - box.scrollTop))
    .toBeLessThan(2);
  await app.press('Messages');
  const place = await app.button('Export a backup').boundingBox();
  await app.download('Export a backup');
  await expect(app.status).toContainText('Made');
  expect(await app.button('Export a backup').boundingBox()).toEqual(place);
});

test('on the smallest screens the Morse keys stay under the finger, and the cursor in sight', async ({ app, page }) => {
  await useFont(page, 'wide');
  await app.open();
  for (const [width, height] of [
    [640, 360],
    [320, 480],
  ]) {
    await page.setViewportSize({ width, height });
    await app.morse.tap();
    const places = () => Promise.all(['Dash', 'Open'].map((name) => app.button(name).boundingBox()));
    const before = await places();
    await app.button('Dash').tap();
    await expect(app.text).toHaveValue('T');
    for (const [index, { x, y }] of (await places()).entries())
      expect(Math.hypot(x - before[index].x, y - before[index].y)).toBeLessThan(3);
    await expect(app.morse).toBeInViewport(WHOLLY);
    await app.press('Clear');
    await app.press('Dismiss');
  }
  await page.setViewportSize({ width: 360, height: 640 });
  await app.text.fill(PANGRAM);
  await page.setViewportSize({ width: 360, height: 330 });
  await expect.poll(() => app.text.evaluate((box) => box.scrollTop)).toBeGreaterThan(10);
});

test('in landscape the boxes show whole lines, and the Text box at least two', async ({ app, page }) => {
  const linesIn = (box) =>
    box.evaluate((element) => element.clientHeight / parseFloat(getComputedStyle(element).lineHeight));
  await useFont(page, 'narrow');
  await app.open({ text: `${PANGRAM}. `.repeat(4) });
  for (const [width, height] of [
    [640, 360],
    [740, 320],
    [667, 331],
    [915, 412],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(async () => {
      const lines = [await linesIn(app.text), await linesIn(app.morse)];
      for (const each of lines) expect(each).toBeCloseTo(Math.round(each), 1);
      expect(lines[0]).toBeGreaterThanOrEqual(2);
    }, `${width} × ${height}`).toPass({ timeout: 10_000 });
  }
});
