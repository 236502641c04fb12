import type { App } from '../../../../support/app.js';
import { codeRows } from '../../../../support/cases.js';
import { expect, recorded, test } from '../../../../support/fixtures.js';
import { BEGINNER, keyAsBeginner } from '../../../../support/beginner.js';
import { findMarks, standardMarks, steepness } from '../../../../support/measure.js';

test.use({ ...recorded, hasTouch: true });

const morseOf = (word: string) =>
  [...word].map((letter) => codeRows.find(({ character }) => character === letter).code).join(' ');

const KEYBOARD = {
  Space: { code: 'Space', key: ' ' },
  Control: { code: 'ControlLeft', key: 'Control' },
  j: { code: 'KeyJ', key: 'j' },
  'Control+c': { code: 'KeyC', key: 'c', modifiers: 2 },
};
type Input = keyof typeof KEYBOARD | 'mouse' | 'touch';

/** One dot at 15 WPM, which is the speed that the reader expects at first. */
const DOT = [{ start: 0, end: 0.08 }];

/**
 * Returns a function that presses or releases an input at a time, in seconds from now. The events are real, and carry
 * their own timestamps, so a busy machine cannot change the length of a mark or a gap.
 */
async function startTimedInput(app: App) {
  const session = await app.page.context().newCDPSession(app.page);
  const { x, y } = await app.button('Key').boundingBox();
  const point = { x: x + 40, y: y + 40 };
  const origin = Date.now() / 1000;
  return async (input: Input, isDown: boolean, time: number) => {
    const timestamp = origin + time;
    await new Promise((resolve) => setTimeout(resolve, 1000 * timestamp - Date.now()));
    if (input === 'touch') {
      const type = isDown ? 'touchStart' : 'touchEnd';
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: isDown ? [point] : [], timestamp });
    } else if (input === 'mouse') {
      const type = isDown ? 'mousePressed' : 'mouseReleased';
      await session.send('Input.dispatchMouseEvent', { type, button: 'left', clickCount: 1, ...point, timestamp });
    } else {
      const type = isDown ? 'keyDown' : 'keyUp';
      await session.send('Input.dispatchKeyEvent', { type, ...KEYBOARD[input], timestamp });
    }
  };
}

async function keyMarks(app: App, marks: { start: number; end: number }[], input: Input) {
  const send = await startTimedInput(app);
  for (const { start, end } of marks) {
    await send(input, true, start);
    await send(input, false, end);
  }
}

const key = (app: App, word: string, wpm: number, input: Input) =>
  keyMarks(app, standardMarks(morseOf(word), wpm), input);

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
  // A busy audio thread would start late on a mark that is scheduled for "now", and so shorten it. The app is therefore
  // shown an audio clock that runs half a second ahead of the real one.
  await page.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'currentTime');
    Object.defineProperty(BaseAudioContext.prototype, 'currentTime', {
      get() {
        return get.call(this) + 0.5;
      },
    });
  });
  await page.keyboard.press('[');
  await expect(app.box('Keyed text')).toHaveValue('T');
  const lengths = findMarks(await app.recording(1.4)).map(({ start, end }) => end - start);
  expect(lengths).toEqual([expect.closeTo(0.72, 3)]);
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

test('Ctrl can be left to a screen reader, and keyed text outlives a reload', async ({ app }) => {
  await app.open({ view: 'key' });
  await app.press('Options');
  await app.switch('Ctrl works the key').uncheck();
  await app.press('Close');
  await keyMarks(app, DOT, 'Control');
  await keyMarks(app, DOT, 'Space');
  await app.reload();
  await expect(app.box('Keyed text')).toHaveValue('E');
});

test('Control in a shortcut keys nothing, and Control+Z undoes Clear', async ({ app, page }) => {
  await app.open({ view: 'key' });
  await key(app, 'K', 15, 'Space');
  await expect(app.box('Keyed text')).toHaveValue('K');
  const report = await page.locator('.timing-report').innerHTML();
  await page.keyboard.press('Control+c', { delay: 100 });
  await app.press('Clear');
  await expect.poll(() => page.locator('.timing-report').innerHTML()).not.toBe(report);
  await page.keyboard.down('Control');
  await page.waitForTimeout(200);
  await page.keyboard.press('z');
  await page.keyboard.up('Control');
  await expect(app.status).toContainText('Undone.');
  await expect(app.box('Keyed text')).toHaveValue('K');
  await expect.poll(() => page.locator('.timing-report').innerHTML()).toBe(report);
});

test('Control sounds only once it has been released alone, and that first press counts', async ({ app }) => {
  await app.open({ view: 'key' });
  const lever = app.button('Key');
  await lever.waitFor();
  const send = await startTimedInput(app);
  const presses = [
    { keysAtOnce: false, isShortcut: true },
    { keysAtOnce: false, isShortcut: false },
    { keysAtOnce: true, isShortcut: true },
    { keysAtOnce: false, isShortcut: true },
  ];
  for (const [index, { keysAtOnce, isShortcut }] of presses.entries()) {
    const start = 0.2 * index;
    await send('Control', true, start);
    await expect(lever).toHaveClass(keysAtOnce ? 'down' : '');
    if (isShortcut) {
      await send('Control+c', true, start + 0.04);
      await send('Control+c', false, start + 0.06);
    }
    await send('Control', false, start + 0.08);
  }
  await expect(app.box('Keyed text')).toHaveValue('E');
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
  await keyMarks(app, DOT, 'Space');
  await expect(app.box('Keyed text')).toHaveValue('E');
  await app.reload();
  await app.press('Clear');
  await keyMarks(app, DOT, 'j');
  await expect(app.box('Keyed text')).toHaveValue('E');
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
