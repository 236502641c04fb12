import { readFileSync } from 'node:fs';
import { App } from '../../../support/app.js';
import { expect, test } from '../../../support/fixtures.js';

const BACKUP = readFileSync('test/fixtures/stored/backup-v1.json');
const exported = async (app: App) => JSON.parse((await app.download('Export a backup')).bytes.toString());
const withoutTimes = ({ recent, ...rest }) => ({
  ...rest,
  recent: recent.map(({ draft, settings }) => ({ draft, settings })),
});

test('a version 1 backup merges, and an export restores everything on an empty device', async ({ app, browser }) => {
  await app.open();
  await app.inSettings(() => app.slider('Speed').fill('15'));
  await app.text.fill('mine');
  await app.press('Save');
  await app.press('Show all');
  for (const added of ['2 new messages', 'all here already']) {
    await app.pick('Import a backup', 'backup.json', BACKUP);
    await expect(app.status).toContainText(added);
  }
  await expect(app.list('Recent')).toHaveText(['mine', 'Café draft']);
  const backup = await exported(app);
  expect(backup.settings).toMatchObject({ wpm: 15, pitch: 700 });
  expect(backup.messages).toContainEqual(JSON.parse(BACKUP.toString()).messages[0]);
  expect(backup).toMatchObject({ rounds: JSON.parse(BACKUP.toString()).rounds, practiceSettings: { lesson: 3 } });

  const fresh = new App(await browser.newPage(), app.url);
  await fresh.open();
  await fresh.press('Messages');
  await fresh.pick('Import a backup', 'backup.json', Buffer.from(`\ufeff${JSON.stringify(backup)}`, 'utf16le'));
  await expect(fresh.status).toContainText('4 new messages');
  expect(withoutTimes(await exported(fresh))).toEqual(withoutTimes(backup));
  await fresh.page.close();
});

test('a version 2 backup given to Open is offered for import, and opens whole', async ({ app, page }) => {
  const file = readFileSync('test/fixtures/stored/backup-v2.json');
  await app.open({ text: 'mine' });
  await app.pick('Open', 'renamed.txt', file);
  await expect(page.getByRole('dialog')).toContainText('holds 2 messages');
  await app.press('Import a backup');
  await expect(app.status).toContainText('2 new messages');
  await expect(app.text).toHaveValue('mine');
  await app.press('Messages');
  const { recent, ...rest } = JSON.parse(file.toString());
  expect(await exported(app)).toMatchObject({ ...rest, recent: expect.arrayContaining(recent) });
});

test('an import keeps whichever lesson is further on', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  for (const [lesson, reached] of [
    [2, 2],
    [25, 25],
    [7, 25],
  ]) {
    const backup = { ...JSON.parse(BACKUP.toString()), practiceSettings: { lesson } };
    await app.press('Messages');
    await app.pick('Import a backup', 'backup.json', Buffer.from(JSON.stringify(backup)));
    await expect(app.status).toContainText('imported');
    await app.press('Close');
    await expect(page.getByRole('heading', { name: `Lesson ${reached} of 40 ·` })).toBeVisible();
  }
});

test('an import leaves open Morse as it reads, and keeps both texts to practise on', async ({ app }) => {
  await app.open({ morse: '.... ..' });
  await app.press('Messages');
  for (const [ownText, settings, said] of [
    ['first text', {}, 'imported'],
    ['second text', { alphabet: 'greek' }, 'Its settings apply'],
  ] as const) {
    const backup = { ...JSON.parse(BACKUP.toString()), settings, practiceSettings: { ownText } };
    await app.pick('Import a backup', 'backup.json', Buffer.from(JSON.stringify(backup)));
    await expect(app.status).toContainText(said);
  }
  await expect(app.list('Recent').getByText('second text')).toBeVisible();
  expect(await exported(app)).toMatchObject({
    settings: { alphabet: 'greek' },
    practiceSettings: { ownText: 'first text' },
  });
  await app.press('Close');
  await expect(app.text).toHaveValue('HI');
});

test('a backup works both ways without IndexedDB', async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await app.open({ text: 'mine' });
  await app.press('Messages');
  await expect(page.getByRole('region', { name: 'Saved' })).toContainText('blocked');
  await app.pick('Import a backup', 'backup.json', BACKUP);
  await expect(app.status).toContainText(
    'partly imported, with 2 new messages in Recent. This browser cannot store Saved',
  );
  const backup = await exported(app);
  expect(backup.recent.map(({ draft }) => draft.content).sort()).toEqual(['-- .. .-.', 'Café draft', 'mine']);
  expect(backup.practiceSettings.lesson).toBe(3);
  expect(backup.isIncomplete).toBe(true);
  await expect(app.status).toContainText('but no more');
});

test('an import says what it moves to Saved, and adds nothing the second time', async ({ app }) => {
  const backup = JSON.parse(readFileSync('test/fixtures/stored/backup-v2.json', 'utf8'));
  const recent = Array.from({ length: 201 }, (_, id) => ({
    id: `${id}`,
    draft: { kind: 'text', content: `other ${id}` },
    changedAt: 8e12 + id,
  }));
  await app.open({ text: 'mine' });
  await app.text.fill('open');
  await app.press('Messages');
  for (const news of ['3 older messages moved to Saved', 'Backup imported. Its messages were all here already.']) {
    await app.pick('Import a backup', 'backup.json', Buffer.from(JSON.stringify({ ...backup, messages: [], recent })));
    await expect(app.status).toContainText(news);
  }
  await expect(app.list('Saved')).toHaveText(['other 1', 'other 0', 'mine']);
});

test('a wrong, newer or damaged backup is refused with nothing changed', async ({ app }) => {
  const good = JSON.parse(BACKUP.toString());
  await app.open();
  await app.press('Messages');
  for (const [content, reason] of [
    ['[1]', 'not a Sidetone backup'],
    [JSON.stringify({ ...good, version: 3 }), 'newer Sidetone'],
    [JSON.stringify({ ...good, messages: [...good.messages, { id: 5 }] }), 'entry 2 of its list “messages”'],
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

test('with storage full, an import says how many messages it had to leave out', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  const backup = JSON.parse(readFileSync('test/fixtures/stored/backup-v2.json', 'utf8'));
  const messages = Array.from({ length: 1000 }, (_, id) => ({
    ...backup.messages[0],
    id: `${id}`,
    draft: { kind: 'text', content: `other ${id}` },
  }));
  await app.open({ text: 'mine' });
  await app.press('Messages');
  await app.pick('Import a backup', 'backup.json', Buffer.from(JSON.stringify({ ...backup, recent: [], messages })));
  await expect(app.status).toContainText(/partly imported, with 199 new messages.*no room for 801 messages/);
});

test('with localStorage full, a reloaded text is in the backup, and an import does not claim to keep a lesson', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (...entry) {
      if (this === localStorage) throw new DOMException('', 'QuotaExceededError');
      setItem.call(this, ...entry);
    };
  });
  await app.open();
  await app.text.fill('written while full');
  await app.reload();
  await expect(app.status).toContainText('storage is full');
  await app.press('Messages');
  expect((await exported(app)).recent.map(({ draft }) => draft.content)).toEqual(['written while full']);
  await app.pick('Import a backup', 'backup.json', BACKUP);
  await expect(app.status).toContainText(/partly imported.*settings and lesson could not be stored/);
});

test('an import says that a backup was incomplete, and that its own order of letters was not taken', async ({
  app,
}) => {
  await app.open();
  await app.press('Messages');
  for (const [changes, said] of [
    [{ practiceSettings: { ownOrder: 'ABCD' } }, /^\s*Backup imported/],
    [{ practiceSettings: { ownOrder: 'ETIA' } }, /partly imported.*order of letters was not taken/],
    [{ isIncomplete: true }, /so it lacks saved messages or practice results/],
  ] as const) {
    await app.pick(
      'Import a backup',
      'backup.json',
      Buffer.from(JSON.stringify({ ...JSON.parse(BACKUP.toString()), ...changes })),
    );
    await expect(app.status).toContainText(said);
  }
});
