import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { App } from '../../../../support/app.js';
import { wavOf } from '../../../../support/band.js';
import { expect, installed, test } from '../../../../support/fixtures.js';
import { gifOf } from '../../../../support/gifs.js';
import { findLayoutFaults } from '../../../../support/sight.js';

const OPEN = 'Open a video or GIF';
// Its lamp sends HI 5, and its sound is a hiss. In beeping.webm the sound is an R.
const video = readFileSync('test/fixtures/light.webm');
const cameraFile = resolve(`test-results/camera-${process.pid}.y4m`);
const [WIDTH, HEIGHT, FRAME_MS] = [96, 160, 1000 / 30];

test.use({
  browserArguments: [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${cameraFile}`,
  ],
});

/** Films the full-screen light, by a clock that the test moves a frame at a time. */
async function filmOwnLight(app: App, text: string, seconds: number): Promise<Buffer> {
  const { page } = app;
  await page.clock.install();
  await app.open({ text });
  await app.press('Outputs');
  for (const name of ['Sound', 'Full-screen light']) await app.switch(name).click();
  await app.press('Turn it on');
  await app.press('Close');
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await app.press('Play');
  const light = page.getByRole('dialog', { name: 'Flashing light' });
  await light.waitFor();
  const looks = new Map<string, Buffer>();
  const frames = [];
  for (let frame = 0; frame < 30 * seconds; frame++) {
    const look = await page.evaluate(() => document.querySelector('.screen-light')?.className);
    if (look && !looks.has(look)) looks.set(look, await inAHand(app, await page.screenshot()));
    frames.push(looks.get(look ?? 'screen-light'));
    await page.clock.runFor(Math.round((frame + 1) * FRAME_MS) - Math.round(frame * FRAME_MS));
  }
  await page.clock.resume();
  const colours = Buffer.alloc((WIDTH * HEIGHT) / 2, 128);
  const lead = Array(30).fill(looks.get('screen-light'));
  return Buffer.concat([
    Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F30:1 Ip A1:1 C420\n`),
    ...[...lead, ...frames].flatMap((greys) => [Buffer.from('FRAME\n'), greys, colours]),
  ]);
}

/** The greys of a picture in which a screen is small, against a wall. */
async function inAHand({ page }: App, screenshot: Buffer): Promise<Buffer> {
  const greys = await page.evaluate(
    async ([bytes, width, height]: [number[], number, number]) => {
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.fillStyle = '#567';
      context.fillRect(0, 0, width, height);
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 50, 40, 18, 32);
      return [...context.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 === 1)];
    },
    [[...screenshot], WIDTH, HEIGHT],
  );
  return Buffer.from(greys);
}

test('the camera reads Sidetone’s own light, and is released when it no longer shows', async ({ app, page }) => {
  await page.addInitScript(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      if (!globalThis.isAllowed) throw new DOMException('', 'NotAllowedError');
      globalThis.openings = (globalThis.openings ?? 0) + 1;
      return (globalThis.stream = await open(wanted));
    };
  });
  mkdirSync('test-results', { recursive: true });
  writeFileSync(cameraFile, await filmOwnLight(app, 'Hi Ed', 6.5));
  await app.goTo('Listen');
  await app.goTo('Light');
  await app.press('Start watching');
  await expect(app.status).toContainText('Access to the camera was refused');
  await page.evaluate(() => (globalThis.isAllowed = true));
  await app.press('Start watching');
  // The file goes round, so frames that a busy machine drops cost only one more turn.
  await expect(app.box('Seen text')).toHaveValue(/HI ED/, { timeout: 60_000 });
  await expect(page.locator('watch-screen')).toContainText(/Camera on\s+7 WPM/);
  const camera = () => page.evaluate(() => globalThis.stream.getTracks()[0].readyState);
  await app.press('Clear');
  await expect(app.box('Seen text')).not.toHaveValue(/HI ED/);
  await app.press('Undo');
  await expect(app.box('Seen text')).toHaveValue(/HI ED.*HI ED/, { timeout: 60_000 });
  expect([await camera(), await page.evaluate(() => globalThis.openings)]).toEqual(['live', 1]);
  await app.press('Settings');
  await expect.poll(camera).toBe('ended');
  await app.press('Close');
  await app.press('Start watching');
  await expect(page.getByRole('heading', { name: 'Camera on' })).toBeVisible();
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
    delete document.hidden;
  });
  expect(await camera()).toBe('ended');
  await app.press('Start watching');
  await expect(page.getByRole('heading', { name: 'Camera on' })).toBeVisible();
  await app.press('To Translate');
  await expect(app.text).toHaveValue(/HI ED/);
  expect(await camera()).toBe('ended');
});

test.describe(() => {
  test.use(installed);

  test('offline, a file goes to the sense that finds its Morse, and a spot can be chosen', async ({
    app,
    page,
    server,
  }) => {
    await app.open();
    await app.readyOffline();
    await server.close();
    await app.pick('Open', 'clip', video);
    await expect(app.box('Seen text')).toHaveValue('HI 5');
    await app.pick(OPEN, 'clip', wavOf({ text: 'HEARD', wpm: 20 }));
    await expect(app.box('Heard text')).toHaveValue('HEARD');
    await app.pick('Open a recording', 'two', gifOf(['LEFT ONE', 'RIGHT TWO']));
    await expect(app.box('Seen text')).toHaveValue(/LEFT ONE|RIGHT TWO/);
    const picture = page.getByRole('application');
    const { width, height } = await picture.boundingBox();
    await picture.click({ position: { x: 0.75 * width, y: height / 2 } });
    await expect(app.box('Seen text')).toHaveValue('RIGHT TWO');
    await expect(page.getByRole('progressbar')).toBeHidden();
    for (const key of [...Array(10).fill('ArrowLeft'), 'Enter']) await page.keyboard.press(key);
    await expect(app.box('Seen text')).toHaveValue('LEFT ONE');
    await expect(page.getByRole('progressbar')).toBeHidden();
    await page.setViewportSize({ width: 320, height: 480 });
    expect(await page.evaluate(findLayoutFaults)).toEqual([]);
    await app.goTo('Sound');
    await expect(app.box('Heard text')).toHaveValue('HEARD');
  });
});

test('a large video that was filmed upright is read and shown upright', async ({ app, page }) => {
  await app.open({ view: 'watch' });
  await app.pick(OPEN, 'clip', readFileSync('test/fixtures/upright.mp4'));
  await expect(app.box('Seen text')).toHaveValue('UP');
  await expect(page.getByRole('progressbar')).toBeHidden();
  const shown = await page.locator('light-viewfinder canvas').evaluate((canvas: HTMLCanvasElement) => ({
    size: [canvas.width, canvas.height],
    isRedAtTopRight: [...canvas.getContext('2d').getImageData(280, 96, 1, 1).data].map((level) => level > 200),
  }));
  expect(shown).toEqual({ size: [360, 640], isRedAtTopRight: [true, false, false, true] });
});

test('a WebM that has lost a stretch in the middle says so', async ({ app }) => {
  const spoilt = (bytes: Buffer) => Buffer.from(bytes).fill(0, bytes.length >> 1, (bytes.length >> 1) + 600);
  await app.open({ view: 'watch' });
  await app.pick(OPEN, 'seen', spoilt(video));
  await expect(app.status).toContainText('“seen” is cut short or partly damaged');
});

test('a few beeps do not hide a longer message in the light', async ({ app }) => {
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'clip', readFileSync('test/fixtures/beeping.webm'));
  await expect(app.box('Seen text')).toHaveValue('HI 5');
  await app.press('Read its sound');
  await expect(app.box('Heard text')).toHaveValue('R');
});

test('a file that cannot be read is refused by its cause, and takes nothing away', async ({ app }) => {
  await app.open({ view: 'watch' });
  await app.pick(OPEN, 'good', gifOf(['KEPT']));
  await expect(app.box('Seen text')).toHaveValue('KEPT');
  const unknownCodec = Buffer.from(video.toString('latin1').replace('V_VP8', 'V_XYZ'), 'latin1');
  for (const [content, reason] of [
    [Buffer.from('just words'), 'it is text, not a video or an animated GIF'],
    [unknownCodec, 'this browser cannot decode (WEBM)'],
  ] as const) {
    await app.pick(OPEN, 'clip', content);
    await expect(app.status).toContainText(reason);
  }
  await app.reload();
  await expect(app.box('Seen text')).toHaveValue('KEPT');
  await app.goTo('Sound');
  await app.pick('Open a recording', 'mute', readFileSync('test/fixtures/mute.webm'));
  await expect(app.status).toContainText('No Morse was found in “mute”: nothing flashes');
  await app.pick(OPEN, 'beeps', readFileSync('test/fixtures/video.webm'));
  await expect(app.status).toContainText('No Morse was found in “beeps”: nothing flashes');
  await app.press('Read its sound');
  await expect(app.box('Heard text')).toHaveValue('HI 73');
});
