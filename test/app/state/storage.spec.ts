import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/fixtures.js';

const BACKUP = readFileSync('test/fixtures/stored/backup-v1.json');

/** Fills localStorage before the first visit only. */
function store(page, records: Record<string, unknown>) {
  return page.addInitScript((all) => {
    if (localStorage.length === 0) for (const key of Object.keys(all)) localStorage[key] = JSON.stringify(all[key]);
  }, records);
}

const sample = (version: number) =>
  JSON.parse(readFileSync(`test/fixtures/stored/local-storage-v${version}.json`, 'utf8'));

test('what format version 1 stored opens whole', async ({ app, page }) => {
  await store(page, sample(1));
  await app.open();
  await expect(app.text).toHaveValue('Café 73');
  await expect(app.morse).toHaveValue('−·−· ·− ··−· · / −−··· ···−−');
  await expect(app.button(/^25\/12 WPM/)).toBeVisible();
  await app.press('Messages');
  await expect(app.list('Recent')).toHaveText(['Café 73', 'МИР']);
  await app.press('Open МИР');
  await expect(app.text).toHaveValue('МИР');
  await expect(app.button(/^20 WPM/)).toBeVisible();
  await app.goTo('Practise');
  await expect(page.getByRole('heading', { name: 'Lesson 7 of 40 · Groups' })).toBeVisible();
});

test('damaged storage is reported, and passed over field by field', async ({ app, page }) => {
  await page.addInitScript(() => {
    localStorage['sidetone.draft'] = '{"version":1,"da';
    localStorage['sidetone.earlier-drafts'] = '{"version":1,"data":{"drafts":[null,{"draft":7}]}}';
    localStorage['sidetone.settings'] = '{"version":1,"data":{"wpm":12,"farnsworth":50,"pitch":"x","alphabet":9}}';
  });
  await app.open();
  await expect(app.status).toContainText('damaged');
  await app.text.fill('e');
  await app.playToEnd();
  await expect(app.button(/^12 WPM/)).toBeVisible();
  expect(await page.evaluate(() => localStorage['sidetone.draft.unreadable'])).toBe('{"version":1,"da');
});

for (const [name, breakStorage] of [
  ['blocked', () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('denied') })],
  ['full', () => (Storage.prototype.setItem = () => JSON.parse('quota'))],
] as const) {
  test(`${name} storage is reported, and the app works`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open();
    await app.text.fill('e');
    await expect(app.status).toContainText('storage is full or blocked');
    await app.playToEnd();
    await expect(app.morse).toHaveValue('.');
  });
}

test('what format version 2 stored opens whole', async ({ app, page }) => {
  await store(page, sample(2));
  await app.open();
  await expect(app.text).toHaveValue('Café 73');
  await expect(app.button(/^30\/15 WPM/)).toBeVisible();
  await app.press('Messages');
  await expect(app.list('Recent')).toHaveText(['Café 73', 'МИР', 'CQ']);
  await app.press('Open МИР');
  await expect(app.button(/^25 WPM/)).toBeVisible();
  await app.goTo('Listen');
  await expect(app.box('Heard text')).toHaveValue('CQ');
});

test('a link at the first visit after an update keeps the old draft too', async ({ app, page }) => {
  await store(page, sample(1));
  await app.open({ text: 'linked' });
  await page.waitForFunction(() => !localStorage['sidetone.draft']);
  await app.reload();
  await expect(app.text).toHaveValue('linked');
  await app.press('Messages');
  await expect(app.list('Recent')).toHaveText(['linked', 'Café 73', 'МИР']);
});

test('earlier drafts that Recent has no room for go to Saved, though storage is nearly full', async ({ app, page }) => {
  await page.addInitScript(() => {
    const drafts = Array.from({ length: 24 }, (_, index) => ({
      draft: { kind: 'text', content: `no${index} `.padEnd(200_000, 'e ') },
    }));
    if (localStorage.length === 0)
      localStorage['sidetone.earlier-drafts'] = JSON.stringify({ version: 1, data: { drafts } });
  });
  await app.open();
  await page.waitForFunction(() => !localStorage['sidetone.earlier-drafts']);
  await app.press('Messages');
  await expect(app.list('Saved')).toHaveCount(14);
  await app.press(/^Show more/);
  await expect(app.list('Recent')).toHaveCount(10);
});

test('what a newer release stored is reported, and left as it is', async ({ app, page }) => {
  const newer = { 'sidetone.settings': { version: 9, data: { wpm: 30 } }, 'sidetone.message.x': { version: 9 } };
  await store(page, newer);
  await app.open();
  await expect(app.status).toContainText('newer Sidetone');
  await app.inSettings(() => app.slider('Speed').fill('33'));
  await app.text.fill('mine');
  await app.press('Clear');
  for (const [key, record] of Object.entries(newer))
    expect(await page.evaluate((name) => JSON.parse(localStorage[name]), key)).toEqual(record);
});

test('a version 1 database opens whole', async ({ app, page }) => {
  await app.open();
  await page.evaluate(async (stored) => {
    const request = indexedDB.open('sidetone', 1);
    request.onupgradeneeded = () => {
      for (const name of ['messages', 'rounds'])
        request.result.createObjectStore(name, { keyPath: 'id' }).put(stored[name][0]);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, JSON.parse(BACKUP.toString()));
  await app.press('Messages');
  await app.press('Open Greeting');
  await expect(app.text).toHaveValue('МИР');
  await expect(app.button(/^12\/8 WPM/)).toBeVisible();
  await app.goTo('Practise');
  await app.press('Progress');
  await expect(page.getByRole('img', { name: 'K: 75% of 12, in 1.2 seconds' })).toBeVisible();
});

test('a failed write is reported', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await app.open({ text: 'lost?' });
  await app.press('Save');
  await expect(app.status).toContainText('could not be stored: this browser’s storage is full');
});

/** What another tab can do to keep this one waiting. Each lasts until that tab closes. */
const BLOCKERS = {
  'a transaction that does not end': async () => {
    const request = indexedDB.open('sidetone');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const table = request.result.transaction(['messages', 'rounds'], 'readwrite').objectStore('messages');
    const keepBusy = () => void (table.count().onsuccess = keepBusy);
    keepBusy();
  },
  'an upgrade that waits for a connection to close': async () => {
    const request = (globalThis.held = indexedDB.open('sidetone'));
    await new Promise((resolve) => (request.onsuccess = resolve));
    const upgrade = indexedDB.open('sidetone', 2);
    upgrade.onupgradeneeded = () => upgrade.transaction.abort();
    await new Promise((resolve) => (upgrade.onblocked = resolve));
  },
};

for (const [name, block] of Object.entries(BLOCKERS)) {
  test(`a database that is blocked by ${name} is reported, until it is free`, async ({ app, page, context }) => {
    await page.clock.install();
    await app.open({ text: 'earlier' });
    await app.press('Save');
    await expect(app.status).toContainText('Saved');
    const other = await context.newPage();
    await other.goto(`${app.url}icon.svg`);
    await other.evaluate(block);

    await app.text.fill('later');
    await app.press('Save');
    await page.clock.runFor(5000);
    await expect(app.status).toContainText(/not responding. Close any other Sidetone tabs.*stays in Recent/);
    await app.press('Messages');
    await expect(page.getByRole('region', { name: 'Saved' })).toContainText('not responding');
    await app.download('Export a backup');
    await expect(app.status).toContainText(/but no more.*not responding/);
    await app.pick('Import a backup', 'backup.json', BACKUP);
    await expect(app.status).toContainText(/partly imported.*Close any other Sidetone tabs/);

    await other.close();
    // The writes that were reported as failed do not happen late.
    await expect(app.list('Saved')).toHaveText(['earlier']);
  });
}
