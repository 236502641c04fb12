import { readFileSync } from 'node:fs';
import { wavOf } from '../../../support/band.js';
import { expect, installed, test } from '../../../support/fixtures.js';
import { fakeMicrophone } from '../../../support/fake-microphone.js';

test.use(installed);

test.use(fakeMicrophone());

test('the microphone is read offline, shows that it is on, and is released on leaving', async ({
  app,
  page,
  server,
}) => {
  await page.addInitScript(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => (globalThis.stream = await open(wanted));
  });
  await app.open();
  await app.readyOffline();
  await server.close();
  await app.goTo('Listen');
  await app.press('Start listening');
  await expect(page.getByRole('heading', { name: 'Microphone on' })).toBeVisible();
  const track = () =>
    page.evaluate(
      () => globalThis.stream.getTracks().map((one) => ({ state: one.readyState, ...one.getSettings() }))[0],
    );
  expect(await track()).toMatchObject({
    state: 'live',
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
  });
  // The file goes round, so a stutter of the fake device costs only one more turn.
  await expect(app.box('Heard text')).toHaveValue(/CQ DE K1ABC/, { timeout: 60_000 });
  await expect(page.locator('listen-screen')).toContainText(/(699|70[01]) Hz · 22 WPM/);
  expect(
    await page.locator('canvas').evaluate((canvas: HTMLCanvasElement) =>
      canvas
        .getContext('2d')
        .getImageData(64, 0, 1, 160)
        .data.some((value) => value > 200),
    ),
  ).toBe(true);
  await app.press('To Translate');
  await expect(app.text).toHaveValue(/CQ DE K1ABC/);
  expect(await track()).toMatchObject({ state: 'ended' });
  await page.goBack();
  await expect(app.box('Heard text')).toHaveValue(/CQ DE K1ABC/);
});

test('a refused microphone is explained', async ({ app, page }) => {
  await page.addInitScript(
    () => (navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotAllowedError'))),
  );
  await app.open({ view: 'listen' });
  await app.press('Start listening');
  await expect(app.status).toContainText('microphone was refused');
  await expect(app.button('Start listening')).toBeVisible();
});

test('a recording opened in Translate comes here, and a tap picks its other station', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  await app.pick(
    'Open',
    'two.txt',
    wavOf({ text: 'THE STRONGER OF TWO', wpm: 20, pitch: 600, other: { offset: 400, wpm: 28 }, snr: 20 }),
  );
  await expect(app.box('Heard text')).toHaveValue('THE STRONGER OF TWO');
  const { width } = await page.locator('canvas').boundingBox();
  await page.locator('canvas').click({ position: { x: (width * (1020 - 200)) / 1300, y: 30 } });
  await expect(page.locator('listen-screen')).toContainText('1000 Hz · 28 WPM');
  await expect(app.box('Heard text')).not.toHaveValue(/STRONGER/);
  await app.goTo('Translate');
  await expect(app.text).toHaveValue('mine');
});

for (const name of ['memo.webm', 'memo.m4a']) {
  test(`a voice memo is read: ${name}`, async ({ app, page }) => {
    await app.open();
    const canDecode = await page.evaluate(
      (type) => new Audio().canPlayType(type) !== '',
      name.endsWith('m4a') ? 'audio/mp4; codecs="mp4a.40.2"' : 'audio/webm',
    );
    await app.pick('Open', name, readFileSync(`test/fixtures/${name}`));
    // Not every build of Chromium has AAC.
    if (canDecode) await expect(app.box('Heard text')).toHaveValue('MEMO 73');
    else await expect(app.status).toContainText('cannot decode');
  });
}

test('a damaged, empty or overlong recording gets a clear message, and a long one can be cancelled', async ({
  app,
  page,
}) => {
  await app.open({ view: 'listen' });
  const slow = wavOf({ text: 'E', wpm: 20 }, 700);
  slow.writeUInt32LE(4000, 24);
  for (const [content, reason] of [
    [readFileSync('test/fixtures/memo.m4a').subarray(0, 300), 'it is damaged'],
    [wavOf({ text: '', wpm: 20, snr: 0 }), 'No Morse was found in “clip”'],
    [slow, 'it lasts 72 minutes, and the limit is 60'],
  ] as const) {
    await app.pick('Open a recording', 'clip', content);
    await expect(app.status).toContainText(reason);
  }
  await app.pick('Open a recording', 'long', wavOf({ text: 'PARIS PARIS', wpm: 20, snr: 0 }, 250));
  await expect(app.box('Heard text')).toHaveValue(/^PARIS PARIS PARIS/);
  await app.press('Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect.poll(() => page.workers().length).toBe(0);
});
