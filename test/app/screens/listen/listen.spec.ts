import { readFileSync } from 'node:fs';
import { placeOf } from '../../../../src/app/screens/listen/pitch-scale.js';
import { wavOf } from '../../../support/band.js';
import { expect, installed, test } from '../../../support/fixtures.js';
import { fakeMicrophone } from '../../../support/fake-microphone.js';

test.use(fakeMicrophone());

test.describe(() => {
  test.use(installed);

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
      await page.locator('canvas').evaluate(
        (canvas: HTMLCanvasElement, column) =>
          canvas
            .getContext('2d')
            .getImageData(column, 0, 1, 160)
            .data.some((value) => value > 200),
        Math.floor(200 * placeOf(700)),
      ),
    ).toBe(true);
    await app.press('Clear');
    await app.press('Undo');
    await expect(page.getByRole('heading', { name: 'Microphone on' })).toBeVisible();
    await app.press('To Translate');
    await expect(app.text).toHaveValue(/CQ DE K1ABC/);
    expect(await track()).toMatchObject({ state: 'ended' });
    await page.goBack();
    await expect(app.box('Heard text')).toHaveValue(/CQ DE K1ABC/);
  });
});

test('another input can be chosen where there is one, and is remembered while it is plugged in', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    const devices = navigator.mediaDevices;
    const open = devices.getUserMedia.bind(devices);
    Object.assign(globalThis, { plugged: ['default', 'Built in'], opened: [] });
    devices.enumerateDevices = async () =>
      globalThis.plugged.map((id) => ({ kind: 'audioinput', deviceId: id, label: id }));
    devices.getUserMedia = async ({ audio }: { audio: { deviceId?: { exact: string } } }) => {
      const id = audio.deviceId?.exact ?? 'default';
      globalThis.opened.push(id);
      if (!globalThis.plugged.includes(id)) throw new DOMException('', 'OverconstrainedError');
      return open({ audio: true });
    };
  });
  const [menu, opened] = [page.getByRole('combobox', { name: 'Input' }), () => page.evaluate(() => globalThis.opened)];
  const isOn = () => expect(page.getByRole('heading', { name: 'Microphone on' })).toBeVisible();
  await app.open({ view: 'listen' });
  await app.press('Start listening');
  await isOn();
  await expect(menu).toHaveCount(0);
  await page.evaluate(() => {
    globalThis.plugged.push('Line in');
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });
  await menu.selectOption('Line in');
  await expect.poll(opened).toEqual(['default', 'Line in']);
  await app.reload();
  await app.press('Start listening');
  await isOn();
  expect(await opened()).toEqual(['Line in', 'default']);

  await page.evaluate(() => {
    globalThis.plugged.push('Line in');
    navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
  });
  await menu.waitFor();
  await page.setViewportSize({ width: 320, height: 480 });
  const lines = (heading: HTMLElement) => heading.offsetHeight / parseFloat(getComputedStyle(heading).lineHeight);
  expect(await page.getByRole('heading', { name: 'Microphone on' }).evaluate(lines)).toBeLessThan(1.5);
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
  await page.locator('canvas').click({ position: { x: width * placeOf(1020), y: 30 } });
  await expect(page.locator('listen-screen')).toContainText('1000 Hz · 28 WPM');
  await expect(app.box('Heard text')).not.toHaveValue(/STRONGER/);
  // The slider's value is in hertz, and a finger on it goes by the waterfall's scale.
  await app.slider('Station').click({ position: { x: (width + 2) * placeOf(600), y: 20 } });
  await expect(app.slider('Station')).toHaveAttribute('aria-valuetext', '600 Hz');
  await expect(app.box('Heard text')).toHaveValue('THE STRONGER OF TWO');
  await page.keyboard.press('End');
  await expect(app.status).toContainText('near 4000 Hz');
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
    [wavOf({ text: '', wpm: 20, snr: 0 }), 'No Morse was found in “clip”, only sound without a rhythm'],
    [Buffer.from('just words'), 'it is text, not a recording'],
    [slow, 'it lasts 72 minutes, and the limit is 60'],
  ] as const) {
    await app.pick('Open a recording', 'clip', content);
    await expect(app.status).toContainText(reason);
  }
  await app.pick('Open a recording', 'long', wavOf({ text: 'PARIS PARIS', wpm: 20, snr: 0 }, 250));
  await expect(app.box('Heard text')).toHaveValue(/^PARIS PARIS PARIS/);
  await app.goTo('Translate');
  await expect(app.status).toContainText('“long” was not read to its end.');
  await app.press('Read it again');
  await app.press('Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  // The solver looks at what was heard, and stays for a minute.
  await expect.poll(() => page.workers().filter((worker) => !worker.url().includes('solver'))).toEqual([]);
});

test('a WebM recording that has lost a stretch says so', async ({ app }) => {
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'memo', readFileSync('test/fixtures/memo.webm').fill(0, 5150, 5450));
  await expect(app.status).toContainText('“memo” is cut short or partly damaged');
});
