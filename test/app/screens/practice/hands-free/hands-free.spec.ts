import { expect, installed, test } from '../../../../support/fixtures.js';
import { decodeMp3, transcribe } from '../../../../support/voice.js';

test.describe(() => {
  test.use(installed);

  test('a lesson is made and played offline as one file, with the headset’s buttons, and downloads the same', async ({
    app,
    page,
    server,
  }) => {
    await page.addInitScript(() => {
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        return play.call((globalThis.media = this));
      };
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => createObjectURL((globalThis.blob = blob));
      globalThis.headset = {};
      navigator.mediaSession.setActionHandler = (action, handler) => (globalThis.headset[action] = handler);
      // When each answer first showed, by the file's own clock.
      globalThis.shown = [];
      new MutationObserver(() => {
        const answer = document.querySelector('.answer')?.textContent;
        if (answer && !globalThis.wasShown) globalThis.shown.push({ answer, time: globalThis.media.currentTime });
        globalThis.wasShown = answer;
      }).observe(document, { subtree: true, childList: true });
    });
    const headset = (action: string) => page.evaluate((name) => globalThis.headset[name]({}), action);
    const time = () => page.evaluate(() => globalThis.media.currentTime);
    await app.open();
    await app.readyOffline();
    await server.close();
    await app.open({ view: 'handsfree' });
    await app.press('Options');
    await app.slider('Length').fill('5');
    await app.press('Close');
    await app.button('Play').dblclick();
    const { answer, time: shownAt } = await (await page.waitForFunction(() => globalThis.shown[0])).jsonValue();
    await headset('pause');
    await expect(app.button('Play')).toBeVisible();
    expect(await page.evaluate(() => globalThis.media.duration)).toBeCloseTo(305, -1);

    const pcm = await page.evaluate(async () => [
      ...new Int16Array(await globalThis.blob.slice(44, 44 + 32_000 * 20).arrayBuffer()),
    ]);
    const heard = (
      await transcribe(
        Float32Array.from(pcm, (sample) => sample / 32_768),
        ['kilo', 'mike'],
      )
    ).slice(0, 8);
    const turn = { K: ['-.- at 20', 'kilo', '-.- at 20', 'chime'], M: ['-- at 20', 'mike', '-- at 20', 'chime'] };
    expect(heard.slice(0, 4).map(({ what }) => what)).toEqual(turn[answer]);
    expect(shownAt).toBeGreaterThan(heard[1].start - 0.1);

    await page.evaluate(() => (globalThis.media.currentTime = 3));
    await headset('nexttrack');
    expect(await time()).toBeCloseTo(heard[4].start - 1, 1);
    await expect(page.locator('.answer')).toHaveCount(0);
    await headset('previoustrack');
    expect(await time()).toBe(0);
    await headset('play');
    await expect.poll(time).toBeGreaterThan(0.2);

    const downloading = app.download('Download');
    await page.getByRole('progressbar', { name: 'Making the MP3' }).waitFor();
    await app.goTo('Translate');
    const { name, bytes } = await downloading;
    expect(name).toBe('morse-lesson-1-of-40-letters.mp3');
    const copy = await transcribe(await decodeMp3(bytes.subarray(0, 4000 * 20)), ['kilo', 'mike']);
    expect(copy.slice(0, 8).map(({ what }) => what)).toEqual(heard.map(({ what }) => what));

    expect(await page.evaluate(() => [globalThis.media.paused, globalThis.headset.nexttrack])).toEqual([true, null]);
    await app.goTo('Practise');
    await expect(app.button('Stop')).toBeEnabled();
    await headset('play');
    await expect(app.button('Pause')).toBeVisible();

    await page.evaluate(() => (globalThis.media.currentTime = globalThis.media.duration - 0.1));
    await expect(app.status).toContainText('That was the whole lesson');
    await page.waitForFunction(() => globalThis.media.paused && globalThis.media.duration === 10);
    await headset('play');
    await expect(app.button('Next')).toBeEnabled();
    await page.keyboard.press('Control+Enter');
    await expect(app.button('Play')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(app.button('Stop')).toBeDisabled();

    await page.setViewportSize({ width: 640, height: 360 });
    await page.evaluate(() => (document.documentElement.style.fontSize = '200%'));
    await expect(app.button('Play')).toBeInViewport({ ratio: 0.95 });
  });
});

test('a small screen says so when the drill cannot be had', async ({ app, page }) => {
  await page.setViewportSize({ width: 320, height: 480 });
  await app.open({ view: 'handsfree' });
  await app.press('Options');
  await page.getByLabel('Drill').selectOption('callsigns');
  await app.press('Close');
  await expect(page.locator('.stage').getByText('so you get groups')).toBeInViewport();
});

test('each download is a new lesson', async ({ app, page }) => {
  await page.addInitScript(() => {
    localStorage['sidetone.practice'] = JSON.stringify({ version: 1, data: { minutes: 5 } });
  });
  await app.open({ view: 'handsfree' });
  const [first, second] = [await app.download('Download'), await app.download('Download')];
  expect(first.bytes.equals(second.bytes)).toBe(false);
});

test('as on an iPhone, a lesson asks for a playback session and has the volume in its samples', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    Object.assign(navigator, { audioSession: { type: 'auto' } });
    Object.defineProperty(HTMLMediaElement.prototype, 'volume', { get: () => 1, set: () => undefined });
    const { play } = HTMLMediaElement.prototype;
    HTMLMediaElement.prototype.play = function () {
      globalThis.sessionAtFirstPlay ??= navigator.audioSession.type;
      return play.call((globalThis.media = this));
    };
    const { createObjectURL } = URL;
    globalThis.files = {};
    URL.createObjectURL = (blob) => {
      const address = createObjectURL(blob);
      globalThis.files[address] = blob;
      return address;
    };
  });
  const peak = () =>
    page.evaluate(async () => {
      const start = await globalThis.files[globalThis.media.src].slice(44, 44 + 32_000 * 2).arrayBuffer();
      return Math.max(...new Int16Array(start));
    });
  const time = () => page.evaluate(() => globalThis.media.currentTime);
  await app.open({ view: 'handsfree' });
  await app.press('Play');
  await expect(app.button('Next')).toBeEnabled();
  expect(await page.evaluate(() => globalThis.sessionAtFirstPlay)).toBe('playback');
  const peakAt80 = await peak();

  await page.evaluate(() => (globalThis.media.currentTime = 100));
  await app.press('Settings');
  await app.slider('Volume').fill('20');
  await expect.poll(async () => (await peak()) / peakAt80).toBeCloseTo(0.25, 2);
  // A new file starts at 0, and the app can seek in it only once its metadata has loaded.
  await expect.poll(time).toBeGreaterThanOrEqual(100);
  const resumedAt = await time();
  await expect.poll(time).toBeGreaterThan(resumedAt + 0.2);

  await app.press('Close');
  await app.press('Pause');
  const pausedAt = await time();
  await app.press('Settings');
  await app.slider('Volume').fill('40');
  await expect.poll(async () => (await peak()) / peakAt80).toBeCloseTo(0.5, 2);
  await expect.poll(time).toBeCloseTo(pausedAt, 1);
  expect(await page.evaluate(() => globalThis.media.paused)).toBe(true);
});
