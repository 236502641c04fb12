import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { App } from '../../support/app.js';
import { expect, installed, recorded, test } from '../../support/fixtures.js';
import { spell } from '../../support/measure.js';
import type { AppServer } from '../../support/server.js';

test.use(installed);

test.describe(() => {
  test.use(recorded);

  test('it reloads and plays with the server gone', async ({ app, page, server }) => {
    await app.open();
    await expect(app.status).toContainText('Ready offline');
    await server.close();
    await page.goto('about:blank');
    await app.open({ text: 'SOS', wpm: 40 });
    await app.playToEnd();
    expect(spell(await app.heard(), 40)).toBe('... --- ...');
    await app.press('Settings');
    await expect(page.getByRole('dialog')).toContainText('Ready offline');
  });
});

test('every file of the build is precached', async ({ app, page }) => {
  await app.open();
  await app.readyOffline();
  const cached = await page.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return requests.map(({ url }) => new URL(url).pathname.split('/').at(-1));
  });
  const built = readdirSync('dist/app', { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expect(cached.sort()).toEqual(
    built
      .map(({ name }) => name)
      .filter((name) => name !== 'service-worker.js')
      .sort(),
  );
});

test('the manifest and its icons are whole, and the policy is strict', async ({ app, page, request }) => {
  await app.open();
  const manifest = await (await request.get(`${app.url}manifest.webmanifest`)).json();
  expect(manifest).toMatchObject({ name: 'Sidetone', display: 'standalone', start_url: './' });
  expect(manifest.icons.map(({ purpose }) => purpose)).toContain('maskable');
  const touchIcon = await page.locator('link[rel=apple-touch-icon]').getAttribute('href');
  for (const { src, sizes } of [...manifest.icons, { src: touchIcon, sizes: '180x180' }]) {
    const png = await (await request.get(app.url + src)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|\*|http/);
});

/** Serves a newer build from `folder`, and waits until the app offers it. */
async function publishUpdate(app: App, server: AppServer, folder: string) {
  cpSync('dist/app', folder, { recursive: true });
  const edit = (file: string, from: RegExp, to: string) =>
    writeFileSync(`${folder}/${file}`, readFileSync(`${folder}/${file}`, 'utf8').replace(from, to));
  edit('index.html', /<html/, '<html data-build="next"');
  edit('service-worker.js', /"revision":"\w+","url":"index.html"/, '"revision":"next","url":"index.html"');
  server.switchTo(folder);
  await app.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(app.button('Reload')).toBeVisible();
}

test('an update waits for a running export, and is offered again afterwards', async ({ app, page, server }, info) => {
  await app.open({ text: 'SOS' });
  await app.readyOffline();
  await publishUpdate(app, server, info.outputPath('next-build'));
  // The export's worker gets its order only when the test says so.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const released = new Promise((resolve) => (globalThis.startExport = resolve));
    Worker.prototype.postMessage = function (...order) {
      void released.then(() => postMessage.apply(this, order));
    };
  });
  for (const name of ['Download', 'MP3', 'Reload']) await app.press(name);
  await expect(app.status).toContainText('would cancel “Making the MP3: ');
  const [file] = await Promise.all([page.waitForEvent('download'), page.evaluate(() => globalThis.startExport())]);
  expect(file.suggestedFilename()).toBe('morse-sos.mp3');
  await app.press('Reload');
  await expect(page.locator('html')).toHaveAttribute('data-build', 'next');
});

for (const storage of ['working', 'full']) {
  test(`an update asks first, and loses no text with ${storage} storage`, async ({ app, page, server }, info) => {
    if (storage === 'full') await page.addInitScript(() => (Storage.prototype.setItem = () => JSON.parse('quota')));
    await app.open();
    await app.readyOffline();
    await publishUpdate(app, server, info.outputPath('next-build'));
    await expect(page.locator('html')).not.toHaveAttribute('data-build');
    await app.text.fill('typed just now');
    await app.press('Reload');
    await expect(page.locator('html')).toHaveAttribute('data-build', 'next');
    await expect(app.text).toHaveValue('typed just now');
  });
}

test('Install shows once the browser offers it', async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    const prompt = async () => (document.title = 'prompted');
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await app.press('Install');
  await expect(page).toHaveTitle('prompted');
  await expect(app.button('Install')).toBeHidden();
});

test.describe(() => {
  test.use({ hasTouch: true, userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_4 like Mac OS X) Safari/604.1' });

  test('an iPhone gets the steps', async ({ app, page }) => {
    await app.open();
    await app.press('Install');
    await expect(page.getByRole('dialog')).toContainText('Add to Home Screen');
  });

  test('an installed iPhone app has no Install, and leads through the backup', async ({ app, page, browser }) => {
    await app.open({ text: 'from Safari' });
    await app.press('Install');
    await expect(page.getByRole('dialog')).toContainText('starts empty');
    const { bytes } = await app.download('Export a backup');

    const userAgent = await page.evaluate(() => navigator.userAgent);
    const home = new App(await browser.newPage({ hasTouch: true, userAgent }), app.url);
    await home.page.addInitScript(() => Object.assign(navigator, { standalone: true }));
    await home.open();
    await expect(home.status).toContainText('still there');
    await expect(home.button('Install')).toBeHidden();
    await home.pick('Import', 'backup.json', bytes);
    await home.press('Import a backup');
    await expect(home.text).toHaveValue('from Safari');
    await home.page.close();
  });
});
