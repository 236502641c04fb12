import { expect, recorded, test } from '../../../support/fixtures.js';
import { findMarks, spell, standardMarks, steepness, worstEdgeError } from '../../../support/measure.js';

test.use(recorded);

const PARIS = '.--. .- .-. .. ...';
/** Waits until a letter, or any after it, has begun. One mark is lit too briefly for a busy test to be sure of seeing. */
const reached = (app, letter: number) =>
  app.page.waitForFunction(
    (index) =>
      [...document.querySelectorAll('.cell.heard, .cell:has(.lit, rect.heard)')].some(
        (cell) => Number(cell.ariaPosInSet) > index,
      ),
    letter,
  );

for (const [wpm, farnsworth] of [
  [60, 60],
  [30, 18],
]) {
  test(`every edge is on time at ${wpm}/${farnsworth} WPM, the first dot included`, async ({ app }) => {
    await app.open({ text: 'E PARIS', wpm, farnsworth, pitch: 750 });
    await app.playToEnd();
    const heard = await app.heard();
    expect(worstEdgeError(heard, standardMarks(`. / ${PARIS}`, wpm, farnsworth))).toBeLessThan(1);
    expect(heard[0].pitch).toBeCloseTo(750, 0);
    expect(heard[0].peak).toBeCloseTo(heard[2].peak, 3);
  });
}

test('a stalled page with throttled timers keeps time', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { setInterval } = window;
    window.setInterval = (run, delay) => setInterval(run, Math.max(delay, 1000));
  });
  await app.open({ text: 'PARIS PARIS PARIS', wpm: 35 });
  await app.watchForEnd();
  await app.press('Play');
  await reached(app, 1);
  await page.evaluate(() => {
    window.requestAnimationFrame = () => 0;
    for (const until = performance.now() + 500; performance.now() < until;);
  });
  await app.ended();
  expect(worstEdgeError(await app.heard(), standardMarks([PARIS, PARIS, PARIS].join(' / '), 35))).toBeLessThan(1);
});

test('quick presses never overlap, and Stop before Play does nothing', async ({ app, page }) => {
  await app.open({ text: 'SOS', wpm: 30 });
  await app.press('Stop');
  expect((await app.recording()).samples).toHaveLength(0);
  await app.watchForEnd();
  await app.button('Play').evaluate((button: HTMLElement) => [1, 2, 3].forEach(() => button.click()));
  await app.ended();
  expect(worstEdgeError(await app.heard(), standardMarks('... --- ...', 30))).toBeLessThan(1);
  await expect(page.locator('.cell.current')).toHaveCount(0);
});

test('Stop cancels all that was queued, without a click', async ({ app, page }) => {
  await app.open({ text: '00000', wpm: 5, pitch: 200 });
  await app.letters.first().waitFor();
  await page.evaluate(() => {
    const stop = () =>
      document.querySelector('.lit') && document.querySelector<HTMLElement>('[aria-label=Stop]').click();
    new MutationObserver(stop).observe(document.querySelector('.tape'), { subtree: true, attributes: true });
  });
  await app.playToEnd();
  const recording = await app.recording(1.5);
  const marks = findMarks(recording);
  expect(marks).toHaveLength(1);
  expect(marks[0].end - marks[0].start).toBeLessThan(0.7);
  expect(steepness(recording, 200)).toBeLessThan(1.3);
});

test('Pause resumes at the start of the interrupted letter', async ({ app, page }) => {
  await app.open({ text: 'E0S', wpm: 15 });
  await app.press('Play');
  await page.waitForFunction(() => {
    if (!document.querySelector('#tape-1 rect.heard')) return false;
    document.querySelector<HTMLElement>('transport-bar .primary').click();
    return true;
  });
  const before = (await app.heard(0.4)).length;
  await app.playToEnd();
  expect(spell((await app.heard()).slice(before), 15)).toBe('----- ...');
});

test('a tapped letter, the arrow keys and the slider all choose where to start', async ({ app, page }) => {
  await app.open({ text: 'ABC', wpm: 40 });
  await app.watchForEnd();
  await app.letters.nth(2).click();
  await app.ended();
  await app.watchForEnd();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await app.ended();
  await app.slider('Position').fill('2');
  await app.playToEnd();
  expect(spell(await app.heard(), 40).replaceAll(/[ /]+/g, ' ')).toBe('-.-. -... -.-. -.-.');
});

test('a message waits where it was while another screen shows', async ({ app, page }) => {
  for (const link of [{ text: 'ABCD' }, { puzzle: btoa('text:ABCD') }]) {
    await app.open(link);
    if (link.puzzle) await app.button('Reveal').waitFor();
    await app.slider('Position').fill('2');
    await app.goTo('Listen');
    await app.button('Start listening').waitFor();
    await page.goBack();
    await expect(app.slider('Position')).toHaveValue('2');
    await expect(app.button('Play')).toBeVisible();
  }
});

test('speed, pitch and volume change during play', async ({ app }) => {
  await app.open({ text: 'T'.repeat(200) });
  await app.press('Play');
  await reached(app, 1);
  await app.inSettings(async () => {
    await app.slider('Speed').fill('40');
    await app.slider('Overall speed').fill('20');
    await app.slider('Pitch').fill('900');
    await app.slider('Volume').fill('40');
  });
  const heard = await app.heard(1.6);
  const [first, earlier, later] = [heard[0], heard.at(-3), heard.at(-2)];
  expect([first.end - first.start, later.end - later.start].map((length) => Math.round(length * 1000))).toEqual([
    180, 90,
  ]);
  expect(later.start - earlier.end).toBeCloseTo(0.3268, 3);
  expect(later.pitch).toBeCloseTo(900, 0);
  expect(later.peak / first.peak).toBeCloseTo(0.25, 2);
});

test('text added during play is played in turn, and emptying the box stops it', async ({ app }) => {
  await app.open({ text: 'E000', wpm: 20 });
  await app.watchForEnd();
  await app.press('Play');
  await app.text.fill('E000 K');
  await app.ended();
  expect(spell(await app.heard(), 20)).toBe('. ----- ----- ----- / -.-');
  await app.repeat();
  await app.press('Play');
  await app.text.fill('');
  await expect(app.button('Play')).toBeVisible();
});

test('Repeat goes round until Escape', async ({ app, page }) => {
  await app.open({ text: 'K', wpm: 60 });
  await app.repeat();
  await page.keyboard.press('Control+Enter');
  await expect.poll(async () => spell(await app.heard(), 60)).toContain('-.- / -.- / -.-');
  await page.keyboard.press('Escape');
  await expect(app.button('Play')).toBeVisible();
});

for (const stamp of ['missing', 'without the latency, as in WebKit'])
  test(`the tape waits for a slow speaker whose timestamp is ${stamp}`, async ({ app, page }) => {
    await page.addInitScript((isMissing) => {
      AudioContext.prototype.getOutputTimestamp = function () {
        return isMissing ? {} : { contextTime: this.currentTime, performanceTime: performance.now() };
      };
      Object.defineProperty(AudioContext.prototype, 'outputLatency', { value: 0.6 });
      // The player starts a silent constant source with each mark.
      const { start } = ConstantSourceNode.prototype;
      ConstantSourceNode.prototype.start = function (when) {
        if (when > 0) globalThis.sinceFirstMark ??= () => this.context.currentTime - when;
        start.call(this, when);
      };
    }, stamp === 'missing');
    await app.open({ text: '0', wpm: 10 });
    await app.press('Play');
    const delay = await page.waitForFunction(() => document.querySelector('.lit') && globalThis.sinceFirstMark());
    expect(await delay.jsonValue()).toBeGreaterThanOrEqual(0.599);
  });

test('the silent switch is overruled, and a call pauses until the next Play', async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.assign(navigator, { audioSession: { type: 'auto' } });
    const { resume } = AudioContext.prototype;
    AudioContext.prototype.resume = function () {
      globalThis.ring = () => this.suspend();
      return resume.call(this);
    };
  });
  await app.open({ text: '0 SK', wpm: 15 });
  await app.press('Play');
  await reached(app, 0);
  expect(await page.evaluate(() => globalThis.ring().then(() => navigator.audioSession.type))).toBe('playback');
  await expect(app.status).toContainText('a call or another app');
  await app.playToEnd();
  expect(spell(await app.heard(), 15)).toMatch(/----- \/ \.\.\. -\.-$/);
});

for (const [name, breakAudio, reason] of [
  ['is missing', () => delete window.AudioContext, 'no Web Audio'],
  ['is refused', () => (AudioContext.prototype.resume = () => Promise.reject(new Error('device busy'))), 'device busy'],
] as const) {
  test(`it says why when audio ${name}`, async ({ app, page }) => {
    await page.addInitScript(breakAudio);
    await app.open({ text: 'E' });
    await app.press('Play');
    await expect(app.status).toContainText(reason);
    await expect(app.button('Play')).toBeVisible();
  });
}
