import type { App } from '../../../../support/app.js';
import { codeRows } from '../../../../support/cases.js';
import { expect, recorded, test } from '../../../../support/fixtures.js';
import { BEGINNER, keyAsBeginner } from '../../../../support/beginner.js';
import { findMarks, standardMarks, steepness } from '../../../../support/measure.js';

test.use({ ...recorded, hasTouch: true });

const morseOf = (word: string) =>
  [...word].map((letter) => codeRows.find(({ character }) => character === letter).code).join(' ');

/** Real input events. They carry their own times, so that a busy machine cannot blur the hand. */
async function keyMarks(app: App, marks: { start: number; end: number }[], by: 'Space' | 'mouse' | 'touch') {
  const session = await app.page.context().newCDPSession(app.page);
  const { x, y } = await app.button('Key').boundingBox();
  const point = { x: x + 40, y: y + 40 };
  const send = (isDown: boolean, timestamp: number) => {
    if (by === 'Space')
      return session.send('Input.dispatchKeyEvent', {
        type: isDown ? 'keyDown' : 'keyUp',
        code: 'Space',
        key: ' ',
        timestamp,
      });
    if (by === 'touch')
      return session.send('Input.dispatchTouchEvent', {
        type: isDown ? 'touchStart' : 'touchEnd',
        touchPoints: isDown ? [point] : [],
        timestamp,
      });
    return session.send('Input.dispatchMouseEvent', {
      type: isDown ? 'mousePressed' : 'mouseReleased',
      button: 'left',
      clickCount: 1,
      ...point,
      timestamp,
    });
  };
  const origin = Date.now() / 1000;
  for (const { start, end } of marks) {
    for (const [isDown, time] of [
      [true, start],
      [false, end],
    ] as const) {
      await new Promise((resolve) => setTimeout(resolve, 1000 * (origin + time) - Date.now()));
      await send(isDown, origin + time);
    }
  }
}

const key = (app: App, word: string, wpm: number, by: 'Space' | 'mouse' | 'touch') =>
  keyMarks(app, standardMarks(morseOf(word), wpm), by);

async function usePaddles(app: App, mode: string) {
  await app.press('Options');
  await app.page.getByLabel('Kind of key').selectOption(mode);
  await app.slider('Paddle speed').fill('5');
  await app.press('Close');
}

for (const [by, wpm] of [
  ['Space', 8],
  ['mouse', 20],
  ['touch', 33],
] as const) {
  test(`a word keyed by ${by} at ${wpm} WPM is read, measured and taken to Translate`, async ({ app, page }) => {
    await app.open({ view: 'key' });
    await key(app, 'PARIS', wpm, by);
    await expect(app.box('Keyed text')).toHaveValue('PARIS');
    await expect(page.locator('.timing-report')).toContainText(`${wpm} WPM · dash 3.0 × dot`);
    await expect(page.getByRole('img', { name: /Dashes: 3.0 units.*ideally 3/ })).toBeVisible();
    await app.press('To Translate');
    await expect(app.text).toHaveValue('PARIS');
  });
}

test('the sidetone does not click, and the key never sticks', async ({ app, page }) => {
  await app.open({ view: 'key' });
  const isSounding = async () =>
    (await app.recording(0.05)).samples.subarray(-500).some((sample) => Math.abs(sample) > 0.01);
  const slideOff = () => page.mouse.move(5, 5);
  const loseFocus = () => page.evaluate(() => dispatchEvent(new Event('blur')));
  for (const escape of [slideOff, loseFocus]) {
    await app.button('Key').hover();
    await page.mouse.down();
    await expect.poll(isSounding).toBe(true);
    await escape();
    await expect.poll(isSounding).toBe(false);
    await page.mouse.up();
  }
  expect(steepness(await app.recording(), 600)).toBeLessThan(1.05);
  await expect(app.button('Key')).toHaveCSS('touch-action', 'none');
  expect(
    await app.button('Key').evaluate((key) => key.dispatchEvent(new MouseEvent('contextmenu', { cancelable: true }))),
  ).toBe(false);
});

for (const [mode, keys, letter] of [
  ['A', ['ControlRight', 'ControlLeft'], 'K'],
  ['B', [']', '['], 'C'],
] as const) {
  test(`a squeeze in mode ${mode} sends ${letter}`, async ({ app, page }) => {
    await page.clock.install();
    await app.open({ view: 'key' });
    await usePaddles(app, mode);
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
    for (const paddle of keys) await page.keyboard.down(paddle);
    // Into the third mark: a dash and a dot take 1440 ms with their gaps.
    await page.clock.runFor(1700);
    for (const paddle of keys) await page.keyboard.up(paddle);
    await page.clock.runFor(3000);
    await expect(app.box('Keyed text')).toHaveValue(letter);
  });
}

test('paddles can be swapped, and sound marks of the exact length', async ({ app, page }) => {
  await app.open();
  await app.goTo('Practise');
  await app.goTo('Send');
  await usePaddles(app, 'A');
  await app.press('Options');
  await app.switch('Swap paddles').click();
  await app.press('Close');
  await page.waitForFunction(() => globalThis.tappedContext);
  await page.keyboard.press('[');
  await expect(app.box('Keyed text')).toHaveValue('T');
  const [dash] = findMarks(await app.recording(1));
  expect(dash.end - dash.start).toBeCloseTo(0.72, 1);
});

test('the drill scores a word', async ({ app, page }) => {
  await app.open({ view: 'key' });
  await app.press('Give me a word');
  const word = await page.locator('.drill b').innerText();
  await key(app, `${word}9`, 25, 'Space');
  await expect(app.status).toContainText('1 error. 9 was extra.');
  await key(app, word, 25, 'Space');
  await expect(page.locator('.drill')).toContainText('Right');
});

test('the drill waits for a beginner, reads the word and says what to work on', async ({ app, page }) => {
  await app.open({ view: 'key' });
  // The first lesson has K and M, and these numbers choose K, M and K.
  await page.evaluate(() => {
    const numbers = [0, 0.9, 0];
    const { random } = Math;
    addEventListener('click', () => (Math.random = () => numbers.shift() ?? random()), { capture: true, once: true });
  });
  await app.press('Give me a word');
  await expect(page.locator('.drill b')).toHaveText('KMK');
  await keyMarks(app, keyAsBeginner('KMK', { ...BEGINNER, letterGap: 1.6 }), 'touch');
  await expect(page.locator('.drill')).toContainText('Right');
  await expect(app.box('Keyed text')).toHaveValue('KMK');
  await expect(page.getByText('Shorten the gaps inside each letter')).toBeVisible();
});

test('Ctrl can be left to a screen reader, and keyed text outlives a reload', async ({ app, page }) => {
  await app.open({ view: 'key' });
  await app.press('Options');
  await app.switch('Ctrl works the key').uncheck();
  await app.press('Close');
  await page.keyboard.press('Control', { delay: 80 });
  await app.button('Key').press('Space', { delay: 80 });
  await app.reload();
  await expect(app.box('Keyed text')).toHaveValue(/^[ET]$/);
});

test('Control in a shortcut keys nothing, and Control+Z undoes Clear', async ({ app, page }) => {
  await app.open({ view: 'key' });
  await key(app, 'K', 15, 'Space');
  await expect(app.box('Keyed text')).toHaveValue('K');
  const hand = await page.locator('.timing-report').innerHTML();
  await page.keyboard.press('Control+c', { delay: 100 });
  await app.press('Clear');
  await expect.poll(() => page.locator('.timing-report').innerHTML()).not.toBe(hand);
  await page.keyboard.down('Control');
  await page.waitForTimeout(200);
  await page.keyboard.press('z');
  await page.keyboard.up('Control');
  await expect(app.status).toContainText('Undone.');
  await expect(app.box('Keyed text')).toHaveValue('K');
  await expect.poll(() => page.locator('.timing-report').innerHTML()).toBe(hand);
});

test('Control sounds only once it has been released alone, and that first press counts', async ({ app, page }) => {
  await app.open({ view: 'key' });
  const lever = app.button('Key');
  await lever.waitFor();
  for (const [isKeying, other] of [[false, 'c'], [false], [true, 'c'], [false, 'c']] as const) {
    await page.keyboard.down('Control');
    await expect(lever).toHaveClass(isKeying ? 'down' : '');
    if (other) await page.keyboard.press(other);
    // Long enough not to be taken for a contact's bounce.
    else await page.waitForTimeout(60);
    await page.keyboard.up('Control');
  }
  await expect(app.box('Keyed text')).toHaveValue(/^[ET]$/);
});

test('a key can be reassigned, Space keys after a sheet, and the drill keeps to taught letters', async ({
  app,
  page,
}) => {
  await app.open({ view: 'key' });
  await app.press('Options');
  await app.press('Space: Keyboard key');
  await page.keyboard.press('j');
  await app.press('Close');
  await page.keyboard.press('Space', { delay: 60 });
  await expect(app.box('Keyed text')).toHaveValue(/^[ET]$/);
  await app.reload();
  await app.press('Clear');
  await page.keyboard.press('j', { delay: 60 });
  await expect(app.box('Keyed text')).toHaveValue(/^[ET]$/);
  await app.press('Give me a word');
  await expect(page.locator('.drill b')).toHaveText(/^[KM]{3}$/);
  await app.press('Show the code');
  await expect(app.button(/^Hear (K, dash dot dash|M, dash dash)$/)).toHaveCount(3);
  for (const [width, height] of [
    [320, 480],
    [640, 360],
    [844, 390],
  ]) {
    await page.setViewportSize({ width, height });
    for (const part of [page.locator('.drill'), page.locator('.letter-card').last(), app.button('Key')]) {
      await expect(part).toBeInViewport({ ratio: 0.95 });
    }
  }

  await page.setViewportSize({ width: 360, height: 640 });
  await page.evaluate(() => {
    const data = { course: 'set', ownSet: 'AR BT', showsCode: true };
    localStorage['sidetone.practice'] = JSON.stringify({ version: 1, data });
  });
  await app.reload();
  await app.press('Give me a word');
  expect(await page.locator('.drill p').evaluate((line) => line.scrollWidth - line.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 640, height: 360 });
  await page.evaluate(() => (document.documentElement.style.fontSize = '200%'));
  await expect(app.box('Keyed text')).toBeInViewport({ ratio: 0.95 });
});
