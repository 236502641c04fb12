import { readFileSync } from 'node:fs';
import { legacyCases } from '../../support/cases.js';
import { expect, installed, test } from '../../support/fixtures.js';

test('a guessed encoding is named and can be changed, and opening can be undone', async ({ app, page }) => {
  const { bytes, text } = legacyCases.find(({ savedAs }) => savedAs === 'koi8_r');
  await app.open();
  await app.text.fill('mine');
  await app.pick('Open', '<b>letter.txt', bytes);
  await expect(app.text).toHaveValue(text);
  await expect(app.status).toContainText('Opened “<b>letter.txt”, guessing that it is KOI8-R');
  await page.getByLabel('Guessed encoding').selectOption('windows-1251');
  await expect(app.text).toHaveValue(new TextDecoder('windows-1251').decode(bytes));
  await app.press('Undo');
  await expect(app.text).toHaveValue('mine');
  await expect(page.locator('draft-notes .note')).toHaveCount(0);
});

test('what is not text is refused by name', async ({ app }) => {
  await app.open({ text: 'mine' });
  for (const [content, reason] of [
    [Buffer.from('%PDF-1.7'), 'a PDF document'],
    [readFileSync('public/icon-512.png'), 'a picture (PNG)'],
    [Buffer.alloc(5e6, 'e'), 'too large'],
    [Buffer.alloc(0), 'empty'],
  ] as const) {
    await app.pick('Open', 'notes.txt', content);
    await expect(app.status).toContainText(`“notes.txt” is ${reason}`);
  }
  await expect(app.text).toHaveValue('mine');
});

test('files come by drop, paste and "open with", and a second cancels the first', async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'launchQueue', {
      value: { setConsumer: (consumer) => (globalThis.launch = consumer) },
    });
    globalThis.holding = (file: File) => {
      const data = new DataTransfer();
      data.items.add(file);
      return data;
    };
  });
  await app.open();
  await page.evaluate(() =>
    dispatchEvent(new DragEvent('drop', { dataTransfer: globalThis.holding(new File(['.- -...'], 'a')) })),
  );
  await expect(app.text).toHaveValue('AB');
  await page.evaluate(async () => {
    const slow = new File(['slow'], 'slow');
    await new Promise((reading) => {
      slow.arrayBuffer = () =>
        new Promise((resolve) => reading((globalThis.finish = () => resolve(Uint8Array.of(65).buffer))));
      globalThis.launch({ files: [{ getFile: async () => slow }] });
    });
    dispatchEvent(new ClipboardEvent('paste', { clipboardData: globalThis.holding(new File(['pasted'], 'b')) }));
  });
  await expect(app.text).toHaveValue('pasted');
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 100, globalThis.finish())));
  await expect(app.text).toHaveValue('pasted');
});

test.describe(() => {
  // The system posts the form; here a page must, which the policy would forbid.
  test.use({ ...installed, bypassCSP: true });

  test('the share sheet delivers text and files, offline', async ({ app, page, server }) => {
    await app.open();
    await app.readyOffline();
    await server.close();
    for (const [name, content] of [
      ['text', 'a & b'],
      ['file', 'from a file'],
    ]) {
      await page.evaluate(
        ([name, content]) => {
          const form = Object.assign(document.createElement('form'), {
            action: 'share',
            method: 'post',
            enctype: 'multipart/form-data',
          });
          form.onformdata = ({ formData }) =>
            formData.set(name, name === 'file' ? new File([content], 'né.txt') : content);
          document.body.appendChild(form).submit();
        },
        [name, content],
      );
      await expect(app.text).toHaveValue(content);
    }
    await expect(app.status).toContainText('né.txt');
  });
});
