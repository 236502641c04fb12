import { readFileSync } from 'node:fs';
import { App } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';

const BACKUP = readFileSync('test/fixtures/stored/backup-v1.json');
const names = (app: App) => app.page.locator('saved-sheet bdi');

async function save(app: App, text: string) {
  await app.text.fill(text);
  await app.press('Save');
  await app.press('Show all');
}

test('save, rename, delete with undo, and play', async ({ app, page }) => {
  await app.open({ wpm: 12 });
  await save(app, 'CQ CQ');
  await app.press('Rename CQ CQ');
  await page.keyboard.type('<i>Call\n');
  await app.press('Delete <i>Call');
  await expect(names(app)).toHaveCount(0);
  await app.press('Undo');
  await expect(names(app)).toHaveText(['<i>Call']);
  await page.reload();
  await app.open({ text: 'other', wpm: 30 });
  await app.press('Saved messages');
  await app.press('Play <i>Call');
  await expect(app.button('Pause')).toBeVisible();
  await expect(app.text).toHaveValue('CQ CQ');
  await expect(app.button(/^12 WPM/)).toBeVisible();
});

test('two tabs lose nothing of each other’s', async ({ app, context }) => {
  const other = new App(await context.newPage(), app.url);
  await Promise.all([app.open(), other.open()]);
  await app.inSettings(() => app.slider('Speed').fill('31'));
  await other.inSettings(() => other.slider('Pitch').fill('900'));
  await save(app, 'one');
  await save(other, 'two');
  for (const tab of [app, other]) await expect(names(tab)).toHaveText(['two', 'one']);
  await other.page.reload();
  await expect(other.button(/^31 WPM/)).toBeVisible();
});

test('a version 1 backup merges, and an export restores everything on an empty device', async ({
  app,
  page,
  browser,
}) => {
  await app.open({ wpm: 15 });
  await save(app, 'mine');
  for (const added of ['1 new message', '0 new messages']) {
    await app.pick('Import a backup', 'backup.json', BACKUP);
    await expect(app.status).toContainText(added);
  }
  const { bytes } = await app.download('Export a backup');
  const exported = JSON.parse(bytes.toString());
  expect(exported.settings).toMatchObject({ wpm: 15, pitch: 700 });
  expect(exported.messages).toContainEqual(JSON.parse(BACKUP.toString()).messages[0]);
  expect(exported).toMatchObject({ rounds: JSON.parse(BACKUP.toString()).rounds, practiceSettings: { lesson: 3 } });
  await expect(page.locator('draft-notes')).toContainText('Café draft');

  const fresh = new App(await browser.newPage(), app.url);
  await fresh.open();
  await fresh.press('Saved messages');
  await fresh.pick('Import a backup', 'backup.json', Buffer.from(`\ufeff${bytes}`, 'utf16le'));
  await expect(fresh.status).toContainText('2 new messages');
  expect(JSON.parse((await fresh.download('Export a backup')).bytes.toString())).toEqual(exported);
  await fresh.page.close();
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
  await app.press('Saved messages');
  await app.press('Play Greeting');
  await expect(app.text).toHaveValue('МИР');
  await expect(app.button(/^12\/8 WPM/)).toBeVisible();
  await app.goTo('Practise');
  await app.press('Progress');
  await expect(page.getByRole('img', { name: 'K: 75% of 12, in 1.2 seconds' })).toBeVisible();
});

test('a wrong, newer or damaged backup is refused with nothing changed', async ({ app }) => {
  const good = JSON.parse(BACKUP.toString());
  await app.open();
  await app.press('Saved messages');
  for (const [content, reason] of [
    ['[1]', 'not a Sidetone backup'],
    [JSON.stringify({ ...good, version: 2 }), 'newer Sidetone'],
    [JSON.stringify({ ...good, messages: [...good.messages, { id: 5 }] }), 'entry 2 of its messages'],
    [BACKUP.toString().slice(0, 300), 'incomplete'],
  ]) {
    await app.pick('Import a backup', 'backup.json', Buffer.from(content));
    await expect(app.status).toContainText(reason);
  }
  await app.pick('Import a backup', 'backup.json', Buffer.from(BACKUP.toString(), 'latin1'));
  await expect(app.status).toContainText('not saved as UTF-8');
  expect(JSON.parse((await app.download('Export a backup')).bytes.toString())).toMatchObject({
    messages: [],
    settings: { wpm: 20 },
  });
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
