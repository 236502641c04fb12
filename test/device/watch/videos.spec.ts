import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/fixtures.js';

const OPEN = 'Open a video or GIF';

test.use({ browserArguments: ['--use-fake-ui-for-media-stream', '--use-fake-device-for-media-stream'] });

test('a lamp on a transparent background is read', async ({ app }) => {
  await app.open({ view: 'watch' });
  await app.pick(OPEN, 'clip', readFileSync('test/fixtures/transparent.webm'));
  await expect(app.box('Seen text')).toHaveValue('OK');
});

test('a camera picture that the system pauses is shown as paused, and resumes when it can', async ({ app, page }) => {
  await app.open({ view: 'watch' });
  await app.press('Start watching');
  await expect(page.getByRole('heading', { name: 'Camera on' })).toBeVisible();
  const video = page.locator('video');
  await expect.poll(() => video.evaluate(({ currentTime }: HTMLVideoElement) => currentTime)).toBeGreaterThan(0);
  await video.evaluate((element: HTMLVideoElement) => {
    element.play = () => Promise.reject(new DOMException('A call is in progress', 'NotAllowedError'));
    element.pause();
  });
  await expect(page.getByRole('heading', { name: /^Paused/ })).toBeVisible();
  await video.evaluate((element: HTMLVideoElement) => delete element.play);
  await expect(page.getByRole('heading', { name: 'Camera on' })).toBeVisible();
  await expect(video).toHaveJSProperty('paused', false);
});

test('a video that is read while it plays resumes after the system has paused it', async ({ app, page }) => {
  await page.addInitScript(() => {
    const pauseOnce = ({ target }: Event) => (target as HTMLVideoElement).pause();
    document.addEventListener('timeupdate', pauseOnce, { capture: true, once: true });
  });
  // Without a decoder in the worker, the page has to play the file.
  await page.route(/\/worker-[^/]*\.js$/, async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({ contentType: 'text/javascript', body: `delete self.VideoDecoder;${script}` });
  });
  await app.open({ view: 'watch' });
  await app.pick(OPEN, 'clip', readFileSync('test/fixtures/transparent.webm'));
  await expect(app.box('Seen text')).toHaveValue('OK', { timeout: 30_000 });
});
