import type { App } from '../../../../support/app.js';
import { codeRows } from '../../../../support/cases.js';
import { expect, installed, recorded, test } from '../../../../support/fixtures.js';
import { findLayoutFaults } from '../../../../support/sight.js';
import { findMarks, spell, splatter } from '../../../../support/measure.js';

test.use(recorded);

/**
 * Copies by ear: the letters of the next prompt, from the recorded sound alone. On a busy machine a letter may be broken
 * off and sent again, so it waits for letters that were taught.
 */
function earOf(app: App, wpm: number, usualCount: number, usual = /./) {
  let marksBefore = 0;
  return async (letterCount = usualCount, taught = usual) => {
    let letters: string;
    await expect(async () => {
      const { samples, sampleRate } = await app.recording(0.05);
      const marks = findMarks({ samples, sampleRate }).slice(marksBefore);
      const codes = spell(marks, wpm).split(/[ /]+/).slice(-letterCount);
      expect(codes).toHaveLength(letterCount);
      letters = codes.map((heard) => codeRows.find(({ code }) => code === heard).character).join('');
      expect(letters).toMatch(taught);
      expect(samples.length / sampleRate - marks.at(-1).end).toBeGreaterThan(0.15);
      marksBefore += marks.length;
    }).toPass({ intervals: [100] });
    return letters;
  };
}

test.describe(() => {
  test.use(installed);

  test('a lesson is passed by ear and keyboard alone, offline, and shows in the progress', async ({
    app,
    page,
    server,
  }) => {
    test.slow();
    await app.open();
    await app.readyOffline();
    await server.close();
    await app.open({ view: 'receive' });
    await app.button('Start').press('Enter');
    const hear = earOf(app, 20, 1, /[KM]/);
    const pages = new Set();
    for (let turn = 0; turn < 20; turn++) {
      const letter = await hear();
      await expect(page.locator('.stage')).toContainText('Which letter');
      pages.add(
        (await page.locator('receive-practice').innerHTML()).replace(
          /value="\d+"|>\d+ of <|<notice-place>.*<\/notice-place>/gs,
          '',
        ),
      );
      const isMistake = turn === 3;
      await page.keyboard.type(isMistake ? 'r' : letter.toLowerCase());
      await expect(app.status).toContainText(isMistake ? `It was ${letter}, not R` : 'Right');
      if (!isMistake) continue;
      // The letter is taught again, and then the one that it was taken for.
      expect(await hear(2, /[KM]R/)).toBe(`${letter}R`);
      await page.keyboard.press('Enter');
    }
    // The page is the same for every question, so it cannot give the answer away.
    expect(pages.size).toBe(1);
    await expect(app.status).toContainText('95% right. Lesson passed! The new letter is U');
    await expect(app.button('Start')).toBeFocused();
    await page.reload();
    await expect(page.getByRole('heading', { name: 'Lesson 2' })).toBeVisible();
    await app.press('Progress');
    await expect(page.getByRole('img', { name: /latest rounds.*95%/ })).toBeVisible();
    await expect(app.button(/and R, mixed up 1 time/)).toBeVisible();
  });
});

test('a group is scored by alignment, and a confused pair is heard side by side', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  await app.press('Options');
  await page.getByLabel('Drill').selectOption('own');
  await app.box('My own text').fill('paris tulip');
  await app.slider('Letter speed').fill('40');
  await app.slider('Overall speed').fill('40');
  await app.press('Close');
  await app.press('Start');
  const hear = earOf(app, 40, 5);
  expect(await hear()).toBe('PARIS');
  await page.keyboard.type('pri');
  await app.goTo('Translate');
  await app.goTo('Practise');
  await expect(app.box('Your answer')).toHaveValue('pri');
  expect(await hear()).toBe('PARIS');
  await page.keyboard.type('s\n');
  await expect(page.locator('.stage')).toContainText('1 error');
  await expect(page.getByRole('row').last().getByRole('cell')).toHaveText([...'P–RIS']);
  expect(await hear(1, /A/)).toBe('A');
  await app.button('Next').press('Enter');
  expect(await hear()).toBe('TULIP');
  await page.keyboard.type('tvlip\n');
  await app.press('Hear U beside V');
  await expect.poll(async () => spell(await app.heard(), 40)).toMatch(/\.\.- \.\.\.- \/ \.\.- \.\.\.-$/);
});

test('any lesson can be chosen, letters can be tapped, and band noise fills the gaps', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  await app.press('Options');
  await page.getByLabel('Lesson').selectOption('40');
  await page.getByLabel('Band noise').selectOption('heavy');
  await app.press('Close');
  await app.press('Start');
  await expect(page.getByRole('group', { name: 'Answers' }).getByRole('button')).toHaveCount(41);
  await expect.poll(async () => (await app.heard()).length).toBeGreaterThan(0);
  await expect(page.locator('.stage')).toContainText('Which letter');
  await app.press('Question mark');
  await expect(page.locator('.stage')).toContainText('?');
  // A bare tone keeps nearly all of its energy within 200 Hz.
  const recording = await app.recording();
  const { samples } = recording;
  expect(splatter(recording, 600, 200)).toBeGreaterThan(-22);
  expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)))).toBeLessThan(1);
});

async function openWith(app: App, data: object) {
  await app.page.addInitScript(
    (stored) => (localStorage['sidetone.practice'] ??= stored),
    JSON.stringify({ version: 1, data }),
  );
  await app.open({ view: 'receive' });
}

test('no tap is punished, and a round outlasts a look elsewhere until it is ended', async ({ app, page }) => {
  await openWith(app, { drill: 'own', ownText: 'alpha bravo delta', wpm: 40, farnsworth: 40 });
  const stage = page.locator('.stage');
  await app.button('Start').dblclick();
  await expect(stage).toContainText('What did you hear');
  await app.box('Your answer').fill('alpha');
  const { x, y } = await app.button('Check').boundingBox();
  await app.press('Check');
  await expect(app.status).toContainText('Right');
  await expect(stage).toContainText('What did you hear');
  // Where Next was a moment ago.
  await page.mouse.click(x + 20, y + 20);
  await app.goTo('Translate');
  await app.goTo('Practise');
  await expect(page.locator('.count')).toHaveText('5 of 20 letters');
  await app.press('Show me');
  await expect(app.status).toContainText('It was B R A V O');
  await app.press('End the round');
  await expect(app.button('Start')).toBeVisible();
});

test('a double tap on a wrong answer still teaches the right letter first', async ({ app, page }) => {
  await openWith(app, { course: 'set', ownSet: 'K M' });
  await page.evaluate(() => (Math.random = () => 0));
  await app.press('Start');
  await expect(page.locator('.stage')).toContainText('Which letter');
  await app.button('M').evaluate((key: HTMLElement) => [1, 2].forEach(() => key.click()));
  await expect.poll(async () => spell(await app.heard(), 20)).toMatch(/-\.- \/ -\.- \/ --$/);
});

test('a card lights its marks as they sound, and a prompt lights none', async ({ app, page }) => {
  await openWith(app, { wpm: 5, farnsworth: 5 });
  await expect(page.locator('.stage')).toContainText('Get 18 of 20 right to reach lesson 2.');
  await page.evaluate(() => {
    globalThis.lit = new Set();
    new MutationObserver(() => {
      for (const card of document.querySelectorAll('.sounding')) {
        globalThis.lit.add(`${card.querySelector('b')?.textContent}${card.querySelectorAll('.heard, .lit').length}`);
      }
    }).observe(document.body, { subtree: true, attributes: true });
  });
  const lit = () => page.evaluate(() => [...globalThis.lit]);
  await app.press('Hear K, dash dot dash');
  await expect.poll(lit).toEqual(expect.arrayContaining(['K1', 'K3']));
  await app.press('Start');
  await page.evaluate(() => globalThis.lit.clear());
  await expect(page.locator('.stage')).toContainText('Which letter');
  expect(await lit()).toEqual([]);
});

test('another course takes up what is known, and prosigns are typed without brackets', async ({ app, page }) => {
  await page.clock.install();
  await openWith(app, { lesson: 13 });
  await app.press('Options');
  await page.getByLabel('Course').selectOption('academy');
  await expect(page.getByRole('dialog').getByRole('combobox', { name: 'Lesson' })).toHaveValue('4');
  await page.getByLabel('Course').selectOption('lcwo');
  await expect(page.getByRole('dialog').getByRole('combobox', { name: 'Lesson' })).toHaveValue('13');
  await page.getByLabel('Course').selectOption('set');
  await app.box('Letters to practise').fill('<sk> <ar>');
  await app.press('Close');
  await app.press('Start');
  await expect(page.locator('.stage')).toContainText('Which letter');
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await page.keyboard.type('v');
  await expect(page.locator('.stage')).toContainText('Enter for V, or type on for <SK>');
  await page.keyboard.type('a');
  await page.clock.resume();
  await expect(app.status).toContainText(/Right|It was prosign A R, not prosign S K/);
});

test('a failed round names what to work on, and the card comes before the idle letters', async ({ app, page }) => {
  await openWith(app, { course: 'island', islandLesson: 13, drill: 'groups' });
  await page.evaluate(() => (Math.random = () => 0));
  const expectWholeCard = async () => {
    for (const [width, height, text] of [
      [640, 360, 200],
      [640, 360, 100],
      [360, 640, 100],
    ]) {
      await page.setViewportSize({ width, height });
      await page.evaluate((size) => (document.documentElement.style.fontSize = `${size}%`), text);
      for (const part of ['.stage .cards', '.stage > small'])
        await expect(page.locator(part), `${width} at ${text}%`).toBeInViewport({ ratio: 0.95 });
    }
  };
  await expectWholeCard();
  await app.press('Start');
  await expect(app.box('Your answer')).toBeFocused();
  await page.keyboard.type('eeeee\n\n'.repeat(4));
  await expect(app.status).toContainText('0% right. Missed most: R, Slash, J. You mixed up E and R.');
  await expect(app.button('Hear R, dot dash dot')).toContainText('Missed 14');
  await expect(app.button('Hear E beside R')).toBeVisible();
  await expectWholeCard();
});

test.describe(() => {
  test.use({ hasTouch: true });

  for (const lesson of [1, 40]) {
    test(`at lesson ${lesson}, question, verdict and answers show together`, async ({ app, page }) => {
      await openWith(app, { lesson });
      for (const [width, height, text] of [
        [360, 640, 100],
        [640, 360, 100],
        [640, 360, 200],
        [844, 390, 100],
        [360, 640, 200],
      ]) {
        await page.setViewportSize({ width, height });
        await page.evaluate((size) => (document.documentElement.style.fontSize = `${size}%`), text);
        const keys = page.locator('.letters button');
        const check = async (shown: string) => {
          for (const part of [page.locator(shown), keys.first(), keys.last(), app.button('Next')]) {
            await expect(part, `${width} at ${text}%`).toBeInViewport({ ratio: 0.95 });
          }
          expect(await page.evaluate(findLayoutFaults)).toEqual([]);
        };
        await app.button('Start').press('Enter');
        await expect(page.locator('.question')).toContainText('Which');
        await check('.question');
        await app.press('Show me');
        await check('.verdict');
        await expect(page.locator('.letter-card')).toBeInViewport({ ratio: 0.95 });
        await app.press('End the round');
      }
    });
  }
});

for (const leave of ['Escape', 'reload']) {
  test(`a pass outlasts a wrong last answer and ${leave}`, async ({ app, page }) => {
    await openWith(app, { drill: 'groups', wpm: 40, farnsworth: 40 });
    await page.evaluate(() => (Math.random = () => 0.99));
    await app.press('Start');
    const hear = earOf(app, 40, 5, /^[KM]{5}$/);
    for (let turn = 0; turn < 4; turn++) {
      await expect(page.locator('.count')).toHaveText(`${5 * turn} of 20 letters`);
      await expect(page.locator('.stage')).toContainText('What did you hear');
      const group = await hear();
      await page.keyboard.type(turn < 3 ? `${group}\n\n` : `${group.slice(1)}\n`);
    }
    await expect(page.locator('.stage')).toContainText('1 error');
    await expect(page.getByRole('heading', { name: 'Lesson 1 of' })).toBeVisible();
    if (leave === 'reload') await page.reload();
    else {
      await page.keyboard.press('Escape');
      await expect(app.status).toContainText('95% right. Lesson passed!');
    }
    await expect(page.getByRole('heading', { name: 'Lesson 2 of' })).toBeVisible();
  });
}

test('a pass is stored once, as soon as it is certain, and the round goes on unchanged', async ({ app, page }) => {
  await page.clock.install();
  await openWith(app, { wpm: 40, farnsworth: 40 });
  await page.evaluate(() => (Math.random = () => 0));
  await app.press('Start');
  const storedLesson = () => page.evaluate(() => JSON.parse(localStorage['sidetone.practice']).data.lesson);
  // Chance now always gives K, so the round ends with its two compulsory Ms.
  for (const [turn, letter] of [...`${'k'.repeat(18)}m`].entries()) {
    await expect(page.locator('.count')).toHaveText(`${turn + 1} of 20`);
    await expect(page.locator('.stage')).toContainText('Which letter');
    await page.clock.fastForward(500);
    await page.keyboard.type(letter);
    await page.clock.fastForward(1000);
  }
  await expect(page.locator('.count')).toHaveText('20 of 20');
  expect(await storedLesson()).toBe(2);
  await expect(page.getByRole('heading', { name: 'Lesson 1 of' })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Answers' }).getByRole('button')).toHaveText(['K', 'M']);
  await page.keyboard.press('Escape');
  await expect(app.status).toContainText('100% right. Lesson passed!');
  await expect(page.getByRole('heading', { name: 'Lesson 2 of' })).toBeVisible();
});

test('every part of Practise says that the volume is at 0, and can turn it up', async ({ app, page }) => {
  await app.open({ view: 'receive' });
  await app.press('Settings');
  await app.slider('Volume').fill('0');
  await app.press('Close');
  const note = page.getByText('The volume is at 0%.');
  for (const part of ['Send', 'Hands-free', 'Receive']) {
    await app.goTo(part);
    if (part === 'Receive') await app.press('Start');
    for (const [width, height] of [
      [360, 640],
      [320, 480],
    ]) {
      await page.setViewportSize({ width, height });
      await expect(note).toBeInViewport();
      await expect.poll(() => page.evaluate(findLayoutFaults)).toEqual([]);
    }
  }
  await expect(page.locator('.stage')).toContainText('Which letter');
  await app.press('Turn it up');
  await expect(note).toBeHidden();
  await expect(app.button('Hear again')).toBeFocused();
  // The letter that could not be heard is played again.
  await earOf(app, 20, 1, /[KM]/)();
});

test('Enter after a wrong letter keeps the correction, and a late key is no answer to the next letter', async ({
  app,
  page,
}) => {
  await page.clock.install();
  await openWith(app, { wpm: 8, farnsworth: 8 });
  await app.press('Start');
  await expect(app.box('Your answer')).toBeFocused();
  const stage = page.locator('.stage');
  await expect(stage).toContainText('Which letter');
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  await page.keyboard.type('r\n');
  await expect(stage).toContainText('Not quite');
  await expect(page.locator('.count')).toHaveText('1 of 20');
  await page.keyboard.type('\nr');
  await expect(page.locator('.count')).toHaveText('2 of 20');
  await app.button('K').evaluate((key: HTMLElement) => key.click());
  await page.clock.resume();
  await expect(stage).toContainText('Which letter');
  await expect(page.locator('.count')).toHaveText('2 of 20');
  await expect(app.box('Your answer')).toHaveValue('');
});
