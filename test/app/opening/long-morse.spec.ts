import { expect, test } from '../../support/fixtures.js';

test('the Morse that is downloaded for a long text opens again', async ({ app }) => {
  const text = 'PARIS 1900 '.repeat(5500).trim();
  await app.open();
  await app.pick('Open', 'book.txt', Buffer.from(text));
  await app.press('Download');
  const { name, bytes } = await app.download('Text file');
  expect(bytes.length).toBeGreaterThan(200_000);
  await app.reload();
  await app.press('Clear');
  await app.pick('Open', name, bytes);
  await expect(app.status).toContainText('Opened');
  await expect.poll(async () => (await app.text.inputValue()) === text).toBe(true);
});

test('Morse that is longer than Recent can hold does not push other messages out', async ({ app }) => {
  await app.open();
  await app.text.fill('mine');
  await app.pick('Open', 'long.txt', Buffer.from('----- ----- ..--- ..--- / '.repeat(80_000)));
  await expect(app.status).toContainText('Opened');
  await app.press('Clear');
  await app.press('Messages');
  await expect(app.list('Recent').filter({ hasText: 'mine' })).toHaveCount(1);
});
