import { App } from '../../../support/app.js';
import { wavOf } from '../../../support/band.js';
import { expect, test } from '../../../support/fixtures.js';

async function save(app: App, text: string) {
  await app.text.fill(text);
  await app.press('Save');
  await app.press('Show all');
}

async function expectRecent(app: App, titles: (string | RegExp)[]) {
  await app.press('Messages');
  await expect(app.list('Recent')).toHaveText(titles);
  await app.press('Close');
}

test('text outlives Clear, Undo and two links', async ({ app }) => {
  await app.open();
  await app.text.pressSequentially('mine');
  await app.press('Clear');
  await app.press('Undo');
  await app.open({ text: 'first' });
  await app.open({ text: 'second' });
  await expectRecent(app, ['second', 'first', 'mine']);
});

test('Ctrl+Z undoes typing, Clear and a link, and Ctrl+Shift+Z redoes them', async ({ app, page }) => {
  await app.open({ text: 'linked', wpm: 33 });
  await app.press('Clear');
  await page.keyboard.type('new');
  for (const [key, text] of [
    ['z', ''],
    ['z', 'linked'],
    ['z', ''],
    ['Shift+Z', 'linked'],
    ['y', ''],
    ['y', 'new'],
  ]) {
    await page.keyboard.press(`Control+${key}`);
    await expect(app.text).toHaveValue(text);
    await expect(app.button(text === 'linked' ? /^33 WPM/ : /^20 WPM/)).toBeVisible();
  }
});

test('a word composed on a phone’s keyboard is one message', async ({ app, page, context }) => {
  await app.open();
  await app.text.focus();
  const keyboard = await context.newCDPSession(page);
  for (const text of ['H', 'He', 'Hel', 'Helo'])
    await keyboard.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await keyboard.send('Input.insertText', { text: 'Hello' });
  await expectRecent(app, ['Hello']);
});

test.describe(() => {
  test.use({ hasTouch: true, isMobile: true });

  test('a slip in the Morse box does not mangle the text', async ({ app }) => {
    const text = 'Dear Zoë, 🎂 Привет';
    await app.open();
    await app.text.fill(text);
    await app.morse.tap();
    await app.button('Dot').tap();
    await expect(app.text).not.toHaveValue(text);
    await app.button('Delete').tap();
    await expect(app.text).toHaveValue(text);
    await expectRecent(app, [text]);
    await app.morse.tap();
    await app.button('Dash').tap();
    await expectRecent(app, [/^[А-Я]/, text]);
  });
});

test('two tabs lose nothing of each other’s', async ({ app, context }) => {
  await app.open();
  await app.text.fill('shared');
  await expectRecent(app, ['shared']);
  const other = new App(await context.newPage(), app.url);
  await other.open();
  for (const [tab, words] of [
    [other, ' two'],
    [app, ' one'],
  ] as const) {
    await tab.text.press('End');
    await tab.page.keyboard.type(words);
    await tab.press('Save');
    await expect(tab.status).toContainText('Saved');
  }
  await app.inSettings(() => app.slider('Speed').fill('31'));
  await other.inSettings(() => other.slider('Pitch').fill('900'));
  for (const [tab, text] of [
    [other, 'shared two'],
    [app, 'shared one'],
  ] as const) {
    await tab.reload();
    await expect(tab.text).toHaveValue(text);
    await expect(tab.button(/^31 WPM/)).toBeVisible();
    await tab.press('Messages');
    await expect(tab.list('Saved')).toHaveText(['shared one', 'shared two']);
    await expect(tab.list('Recent')).toHaveText(['shared one', 'shared two']);
  }
});

test('what a link, a puzzle or the chart sets is not the user’s own', async ({ app, page }) => {
  const lent = { wpm: 35, pitch: 900, alphabet: 'russian' };
  await app.open();
  await app.inSettings(() => app.slider('Speed').fill('12'));
  await app.open({ puzzle: btoa('text:secret'), ...lent });
  await expect(app.button(/^35 WPM/)).toBeVisible();
  await app.open({ morse: '.--', ...lent });
  await expect(app.text).toHaveValue('В');
  await app.press('Chart');
  await page.getByRole('dialog').getByLabel('Alphabet').selectOption('greek');
  await app.press('Close');
  await app.morse.fill('.-- .');
  await expect(app.text).toHaveValue('WE');
  await expect(app.button(/^12 WPM/)).toBeVisible();
  expect(await page.evaluate(() => JSON.parse(localStorage['sidetone.settings']).data)).toEqual({ wpm: 12 });

  await app.press('Messages');
  await app.press('Open В');
  await expect(app.button(/^35 WPM/)).toBeVisible();
  await app.inSettings(async () => {
    await expect(page.getByRole('dialog')).toContainText('came with its own speed, spacing, pitch and alphabet');
    await expect(app.slider('Pitch')).toHaveValue('900');
    await app.press('Use mine');
    await expect(app.slider('Pitch')).toHaveValue('600');
  });
  await expect(app.button(/^12 WPM/)).toBeVisible();
});

test('changing a setting that came with a link or a puzzle changes it there alone', async ({ app, page }) => {
  await app.open();
  await app.inSettings(() => app.slider('Speed').fill('12'));
  for (const link of [{ puzzle: btoa('text:secret') }, { text: 'from a friend' }]) {
    await app.open({ ...link, wpm: 35, pitch: 900 });
    await expect(app.button(/^35 WPM/)).toBeVisible();
    await app.inSettings(async () => {
      for (const wpm of ['12', '30']) await app.slider('Speed').fill(wpm);
      await app.slider('Pitch').fill('800');
      await app.slider('Volume').fill('50');
    });
    await expect(app.button(/^30 WPM/)).toBeVisible();
  }
  await app.reload();
  await expect(app.button(/^30 WPM/)).toBeVisible();
  await app.press('Clear');
  await expect(app.button(/^12 WPM/)).toBeVisible();
  const own = await page.evaluate(() => JSON.parse(localStorage['sidetone.settings']).data);
  expect(own).toEqual({ wpm: 12, volume: 0.5 });
});

test('a saved message is renamed, found and opened without playing', async ({ app, page }) => {
  await app.open({ wpm: 12 });
  await save(app, 'CQ Zoë');
  await app.press('Rename CQ Zoë');
  await expect(app.box('Name')).toBeFocused();
  await page.keyboard.type('<i>Call');
  await app.press('Close');
  await app.open({ morse: '... --- ...', wpm: 30 });
  await app.press('Messages');
  for (const [query, recent, saved] of [
    ['sos', ['SOS'], []],
    ['zoe cq', ['CQ Zoë'], ['<i>Call']],
    ['call', [], ['<i>Call']],
  ] as const) {
    await page.getByRole('searchbox').fill(query);
    await expect(app.list('Recent')).toHaveText([...recent]);
    await expect(app.list('Saved')).toHaveText([...saved]);
  }
  await app.press('Open <i>Call');
  await expect(app.text).toHaveValue('CQ Zoë');
  await expect(app.button(/^12 WPM/)).toBeVisible();
  await expect(app.button('Play')).toBeVisible();
});

test('a double click on a bin removes one message, which Undo brings back', async ({ app }) => {
  await app.open();
  for (const text of ['one', 'two']) {
    await save(app, text);
    await app.press('Close');
  }
  await app.press('Messages');
  for (const [list, bin] of [
    ['Saved', 'Delete two'],
    ['Recent', 'Forget two'],
  ] as const) {
    await app.button(bin).dblclick({ delay: 60 });
    await expect(app.list(list)).toHaveText(['one']);
    await app.press('Undo');
    await expect(app.list(list)).toHaveText(['two', 'one']);
  }
});

test('Undo outlives the sheet, and opens again what was open', async ({ app, page }) => {
  await app.open({ text: 'old' });
  await save(app, 'mine');
  for (const undo of [() => app.press('Undo'), () => page.keyboard.press('Control+z')]) {
    for (const name of ['Forget all', 'Forget mine', 'Delete mine', 'Close']) await app.press(name);
    await expect(app.status).toContainText('Deleted 3 messages.');
    await expect(app.text).toHaveValue('');
    await undo();
    await expect(app.text).toHaveValue('mine');
    await app.press('Messages');
    await expect(app.list('Recent')).toHaveText(['mine', 'old']);
    await expect(app.list('Saved')).toHaveText(['mine']);
  }
});

test('a message that was left keeps the alphabet that it was read in', async ({ app, page }) => {
  const alphabet = page.getByLabel('Alphabet');
  await app.open({ view: 'listen' });
  await app.pick('Open a recording', 'clip.wav', wavOf({ text: 'SIGMA', wpm: 20 }));
  await expect(app.box('Heard text')).toHaveValue('SIGMA');
  await alphabet.selectOption('greek');
  await app.goTo('Translate');
  await alphabet.selectOption('auto');
  await app.morse.fill('-. --- --- -.');
  await app.morse.fill('-- .. .-.');
  await app.press('Save');
  await alphabet.selectOption('russian');
  await app.reload();
  await expectRecent(app, ['МИР', 'NOON', 'ΣΙΓΜΑ']);
  await app.press('Messages');
  await page.getByRole('searchbox').fill('noon');
  await app.press('Save NOON');
  await expect(app.list('Saved')).toHaveText(['NOON']);
  await app.button('Open NOON').first().click();
  await expect(app.text).toHaveValue('NOON');
  await alphabet.selectOption('hebrew');
  await app.press('Messages');
  await expect(app.list('Recent').nth(1)).toHaveText('МИР');
});

test('an alphabet that is chosen in another tab leaves open Morse as it reads', async ({ app, context }) => {
  await app.open({ morse: '-- .. .-.' });
  const other = new App(await context.newPage(), app.url);
  await other.open({ morse: '-.. .-' });
  await other.page.getByLabel('Alphabet').selectOption('russian');
  await expect(other.text).toHaveValue('ДА');
  await app.reload();
  await expect(app.text).toHaveValue('MIR');
});

test('words that one edit removes can be had back without a keyboard', async ({ app, page }) => {
  const text = 'Code is 4471. See you on Friday';
  const cut = async (length: number, key: string) => {
    await app.text.focus();
    await app.text.evaluate((box: HTMLTextAreaElement, end) => box.setSelectionRange(0, end), length);
    await page.keyboard.press(key);
  };
  await app.open({ text });
  await cut(14, 'Backspace');
  await app.press('Undo');
  await expect(app.text).toHaveValue(text);
  await cut(13, 'x');
  await cut(5, 'y');
  await expect(app.button('Undo')).toBeHidden();
  await expectRecent(app, ['y you on Friday', text, 'See you on Friday']);

  await app.text.fill(`Of a long text, only the cut.${' e'.repeat(5000)}`);
  await cut(29, 'Backspace');
  await app.press('Messages');
  await expect(app.button('Open Of a long text, only the cut.')).toBeVisible();
});

test('what is forgotten is gone from storage and from Undo', async ({ app, page }) => {
  await app.open();
  for (const text of ['secret one', 'secret two', 'open']) await app.text.fill(text);
  await app.press('Messages');
  await app.press('Forget all');
  await expect(app.list('Recent')).toHaveText(['open']);
  await app.press('Forget open');
  await app.press('Close');
  await app.press('Dismiss');
  await page.keyboard.press('Control+z');
  await expect(app.text).toHaveValue('');
  expect(await page.evaluate(() => Object.values({ ...localStorage, ...sessionStorage }).join())).not.toMatch(
    /secret|open/,
  );
});

test('Recent drops only its oldest, past 200', async ({ app, page }) => {
  await page.addInitScript(() => {
    for (let id = 1; id <= 200; id++) {
      const data = { id: `${id}`, draft: { kind: 'text', content: `old ${id}` }, changedAt: id };
      localStorage[`sidetone.message.${id}`] = JSON.stringify({ version: 2, data });
    }
  });
  await app.open({ text: 'new' });
  await app.press('Clear');
  await app.press('Messages');
  await app.press(/^Show more/);
  await app.press(/^Show more/);
  await expect(app.list('Recent')).toHaveText([
    'new',
    ...Array.from({ length: 199 }, (_, rank) => `old ${200 - rank}`),
  ]);
});

test('a transcript outlives a reload, and stays in Recent when another replaces it', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  for (const text of ['FIRST', 'SECOND']) {
    await app.pick('Open a recording', 'clip.wav', wavOf({ text, wpm: 20 }));
    await expect(app.box('Heard text')).toHaveValue(text);
    await app.reload();
    await expect(app.box('Heard text')).toHaveValue(text);
  }
  await app.press('Clear');
  await expect(app.box('Heard text')).toHaveValue('');
  await page.keyboard.press('Control+z');
  await expect(app.box('Heard text')).toHaveValue('SECOND');
  await expectRecent(app, ['SECOND', 'FIRST']);
});

test('a message that is deleted key by key stays in Recent, and Undo goes word by word', async ({ app, page }) => {
  const text = 'Dear Anna, see you at six';
  await app.open();
  for (const [typed, deleted] of [
    [text, text.length],
    ['Second letter to Anna', 19],
  ] as const) {
    await app.text.pressSequentially(typed);
    for (let presses = 0; presses < deleted; presses++) await page.keyboard.press('Backspace');
  }
  await page.keyboard.type('e you soon');
  await page.keyboard.press('Control+z');
  await expect(app.text).toHaveValue(/^See you( s?o?o?)?$/);
  await expectRecent(app, [/^See you/, 'Second letter to Anna', text]);
});

test('forgetting all in one tab spares what is open in another', async ({ app, context }) => {
  await app.open({ text: 'letter' });
  const other = new App(await context.newPage(), app.url);
  await other.open({ text: 'second' });
  await other.press('Messages');
  await other.press('Forget all');
  await expect(other.list('Recent')).toHaveText(['letter', 'second']);
});

test('keeps a message that is deleted in stages, a name half typed, and a solved puzzle', async ({ app, page }) => {
  await app.open({ text: 'Meet me at the old bridge at nine' });
  await app.text.press('End');
  for (const key of [...Array(12).fill('Backspace'), 'x', ...Array(9).fill('Backspace')])
    await page.keyboard.press(key);
  await app.press('Save');
  await app.open({ puzzle: Buffer.from('text:Noon').toString('base64url') });
  await app.box('Your answer').fill('noon');
  await app.press('Messages');
  await app.press(/^Rename /);
  await app.box('Name').fill('Plan');
  await expect(app.list('Recent')).toHaveText(['Noon', 'Meet me at th', 'Meet me at the old bridge at nine']);
  await page.reload();
  await expect(page.getByText('That’s it. Well read!')).toBeVisible();
  await app.press('Messages');
  await expect(app.list('Saved')).toHaveText(['Plan']);
});

test('Recent is in the order of the changes, however late each is written', async ({ app, page }) => {
  await page.clock.install();
  await app.open({ text: 'First' });
  await expectRecent(app, ['First']);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await app.text.pressSequentially('!');
  await app.open({ puzzle: Buffer.from('text:Second').toString('base64url') });
  await app.press('Reveal');
  await page.clock.resume();
  await expectRecent(app, ['Second', /First/]);
});

test('Back and Escape call off a sheet that is slow to load', async ({ app, page }) => {
  let arrive: () => void;
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  await page.route(/settings-sheet-.*js/, (route) => arrived.then(() => route.continue()));
  await app.open();
  for (const callOff of [() => page.goBack(), () => page.keyboard.press('Escape')]) {
    await app.press('Settings');
    await page.waitForFunction(() => history.state?.depth === 1);
    await callOff();
    await app.settled();
  }
  arrive();
  await app.morse.fill('Hello world');
  await app.press('Encode it');
  await expect(app.text).toHaveValue('Hello world');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await app.press('Settings');
  await expect(page.getByRole('dialog')).toBeVisible();
});

test('cancelling the file picker leaves the sheet open', async ({ app, page, context }) => {
  await app.open({ text: 'mine' });
  await app.press('Messages');
  const browser = await context.newCDPSession(page);
  await browser.send('Page.enable');
  await browser.send('Page.setInterceptFileChooserDialog', { enabled: true, cancel: true });
  await page.evaluate(() => addEventListener('cancel', () => (globalThis.wasCancelled = true), true));
  await app.press('Import a backup');
  await page.waitForFunction(() => globalThis.wasCancelled);
  await expect(page.getByRole('dialog', { name: 'Messages' })).toBeVisible();
});

test('what an input method composes, commits or cancels is no cut, but a selection that it replaces is', async ({
  app,
  page,
  context,
}) => {
  const keyboard = await context.newCDPSession(page);
  const compose = async (pinyin: string, committed: string) => {
    const show = (text: string) =>
      keyboard.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    for (const length of [1, 2, pinyin.length]) await show(pinyin.slice(0, length));
    await (committed ? keyboard.send('Input.insertText', { text: committed }) : show(''));
  };
  await app.open();
  await app.text.focus();
  await compose('bu yao le', '');
  await compose('ni hao shi jie', '你好世界');
  await compose('zhong hua ren min gong he guo', '中华人民共和国');
  await page.keyboard.type('!');
  await expect(app.button('Undo')).toBeHidden();
  await expectRecent(app, ['你好世界中华人民共和国!']);

  await app.text.selectText();
  await compose('zai jian peng you', '再见朋友');
  await expectRecent(app, ['再见朋友', '你好世界中华人民共和国!']);
  await page.keyboard.press('Control+z');
  await expect(app.text).toHaveValue('你好世界中华人民共和国!');
});

test('opening a saved message adds no second row to Recent', async ({ app, page }) => {
  await app.open();
  await save(app, 'mine');
  await page.getByRole('region', { name: 'Saved' }).getByRole('button', { name: 'Open mine' }).click();
  await app.settled();
  await expectRecent(app, ['mine']);
});
