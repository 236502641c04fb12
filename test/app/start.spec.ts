import { test as unguarded } from '@playwright/test';
import { App } from '../support/app.js';
import { findChromium } from '../support/chromium.js';
import { expect, test } from '../support/fixtures.js';
import { serveApp } from '../support/server.js';

const SUPPORTED = 'Chrome or Edge 110, Firefox 115, or Safari or iOS 16.4';

test('without the features that some supported browsers lack, a stored emoji opens and plays', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    delete Intl.Segmenter;
    for (const name of [
      'mediaDevices',
      'wakeLock',
      'mediaSession',
      'serviceWorker',
      'storage',
      'userActivation',
      'vibrate',
    ])
      delete Navigator.prototype[name];
    for (const name of ['BroadcastChannel', 'visualViewport', 'indexedDB', 'AudioWorkletNode']) delete window[name];
  });
  await app.open({ text: 'e 👩🏽‍💻', wpm: 40 });
  await app.reload();
  await expect(page.locator('draft-notes')).toContainText('not sent: 👩🏽‍💻');
  await app.playToEnd();
  for (const [screen, control] of [
    ['Listen', 'Open a recording'],
    ['Practise', 'Start'],
    ['Send', 'Key'],
  ]) {
    await app.goTo(screen);
    await expect(app.button(control)).toBeVisible();
  }
  await expect(page.locator('#starting')).toHaveCount(0);
});

test('no stored value or link stops the start', async ({ app, page }) => {
  const names = ['settings', 'practice', 'draft', 'earlier-drafts', 'message.a', 'open.translate', 'open.heard'];
  const draft = { kind: 'morse', content: '\ud83d.-', alphabet: '__proto__' };
  const values = [
    null,
    [],
    { version: 1, data: { drafts: [null], id: {} } },
    { version: 2, data: { id: { toString: 1 } } },
    {
      version: 2,
      data: { id: 'a', draft, settings: { wpm: 5, farnsworth: 60, alphabet: 'constructor' }, changedAt: 1 },
    },
  ];
  await app.open();
  for (const value of values) {
    await page.evaluate(
      ([keys, json]) => {
        // After the app's own last write.
        addEventListener('pagehide', () => {
          for (const key of keys) localStorage[`sidetone.${key}`] = sessionStorage[`sidetone.${key}`] = json;
        });
      },
      [names, JSON.stringify(value)] as const,
    );
    await app.reload();
    await app.text.fill('e');
    await expect(app.morse).toHaveValue('.');
    await app.press('Messages');
    await expect(app.list('Recent').first()).toHaveText('e');
    await app.press('Close');
  }
  for (const fragment of [
    '%',
    'text=%ED%A0%BD&wpm=NaN',
    'view=__proto__',
    'puzzle',
    'shared',
    'morse=&farnsworth=1e999',
  ]) {
    await page.goto('about:blank');
    await page.goto(`${app.url}#${fragment}`);
    await expect(page.locator('main :is(textarea, .note)').first()).toBeVisible();
  }
});

test('a message that defeats the translator still opens, and can be replaced', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { normalize } = String.prototype;
    String.prototype.normalize = function (form?: string) {
      return this.includes('🎂') ? JSON.parse('broken') : normalize.call(this, form);
    };
  });
  await app.open({ text: 'cake 🎂' });
  await app.reload();
  await expect(app.status).toContainText('could not be translated');
  await expect(app.text).toHaveValue('cake 🎂');
  await app.text.fill('e');
  await expect(app.morse).toHaveValue('.');
});

// These are about uncaught errors, which the usual fixture would take for the test's failure.
const failing = unguarded.extend<{ app: App }>({
  launchOptions: [async ({ browserName }, use) => use(browserName && findChromium()), { scope: 'worker' }],
  app: async ({ page }, use) => {
    const server = await serveApp();
    await use(new App(page, server.url));
    await server.close();
  },
});

failing('a browser that cannot read the app is told so, and gets its text', async ({ app, page }) => {
  await app.open({ text: 'mine' });
  // As Safari before 16.4, which has no lookbehind.
  await page.route('**/assets/index-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '/(?/' }));
  await page.addInitScript(() => {
    window.RegExp = new Proxy(RegExp, {
      apply: (real, _, [source, flags]) => real(String(source).replace('(?<', '(?'), flags),
    });
  });
  await app.reload();
  await expect(page.getByRole('dialog', { name: 'too old' })).toContainText(SUPPORTED);
  await expect(app.box('Your text')).toHaveValue('mine');
});

failing('with no script at all, the page still says what it needs', async ({ app, page }) => {
  await page.route('**/*.js', (route) => route.abort());
  await page.goto(app.url);
  await expect(page.locator('#starting')).toContainText(SUPPORTED);
  await expect(page.locator('#starting')).toHaveCSS('opacity', '1');
});

failing('an unexpected error gives a message, the text to copy, and a reload', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open({ text: 'mine' });
  // Its icon is drawn after first paint, and must not be what fails.
  await app.button('Copy').waitFor();
  await page.evaluate(() => (document.createElementNS = () => JSON.parse('broken')));
  await app.press('Play');
  await expect(page.getByRole('dialog')).toContainText('Something went wrong');
  await app.press('Copy the text');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('mine');
  await app.press('Reload');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(app.text).toHaveValue('mine');
});

failing('a start that fails for one message can go on without it, and Recent keeps it', async ({ app, page }) => {
  await app.open({ text: 'poison' });
  await page.addInitScript(() => {
    const { getBoundingClientRect } = Element.prototype;
    Element.prototype.getBoundingClientRect = function () {
      return this.matches('.gauge') ? JSON.parse('broken') : getBoundingClientRect.call(this);
    };
  });
  await app.reload();
  await app.press('Start empty');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(app.text).toHaveValue('');
  await app.press('Messages');
  await expect(app.list('Recent')).toHaveText(['poison']);
});

test('when another tab’s update has taken this one’s files, a reload is offered and works', async ({
  app,
  page,
  context,
}) => {
  await app.open({ text: 'mine' });
  await context.route(/assets\/(worker(?!-failure)|chart-sheet)-/, (route) => route.fulfill({ status: 404 }));
  await app.press('Chart');
  await expect(app.status).toContainText('may have been updated');
  await app.press('Download');
  await app.press('WAV');
  await expect(page.getByRole('dialog')).toContainText('may have been updated');
  await context.unrouteAll();
  await Promise.all([page.waitForEvent('load'), app.press('Reload')]);
  await app.settled();
  await app.press('Download');
  expect((await app.download('WAV')).name).toBe('morse-mine.wav');
});

const MISSING_PARTS: Record<string, [file: RegExp, use: (app: App) => Promise<unknown>]> = {
  'a reader of files': [/\/html-/, (app) => app.pick('Open', 'page.html', Buffer.from('<html><body><p>Hello</p>'))],
  // Opening a sheet ends any notice, and the screen must not be blank afterwards.
  'a screen': [/\/listen-screen-/, (app) => app.goTo('Listen').then(() => app.inSettings(async () => {}))],
  'the solver’s worker': [
    /\/solver-worker-/,
    (app) => app.morse.fill('......-...-..---').then(() => app.press(/^Solve/)),
  ],
  'what a worker loads later': [/\/mp3-/, (app) => app.press('Download').then(() => app.press('MP3'))],
  'what opens the sheets': [
    /\/after-first-paint-.*js/,
    (app) => app.press('Dismiss').then(() => app.press('Settings')),
  ],
};

for (const [part, [file, use]] of Object.entries(MISSING_PARTS)) {
  test(`if ${part} cannot be fetched, the app says so plainly and offers Reload`, async ({ app, page, context }) => {
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await app.open({ text: 'mine' });
    await use(app);
    await expect(app.button('Reload')).toBeVisible();
    await expect(page.getByText('may have been updated')).toBeVisible();
    await expect(page.getByText('imported module')).toHaveCount(0);
  });
}
