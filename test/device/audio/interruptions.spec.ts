import { expect, recorded, test } from '../../support/fixtures.js';
import { spell } from '../../support/measure.js';
import { fakeMicrophone } from '../../support/fake-microphone.js';

test.use(fakeMicrophone());

/** Runs in the page: what iOS does to audio contexts. With `isOnCall`, it does the same to every new one. */
function standInPhone(): void {
  const phone = (globalThis.phone = { contexts: [], isOnCall: false, spoil: undefined, closed: 0 });
  const { suspend } = AudioContext.prototype;
  const spoil = (context: AudioContext, how: 'interrupted' | 'suspended' | 'frozen') => {
    void suspend.call(context);
    Object.defineProperty(context, 'state', { value: how === 'frozen' ? 'running' : how, configurable: true });
    if (phone.isOnCall === 'frozen') Object.defineProperty(context, 'currentTime', { value: 0, configurable: true });
    context.resume = () => (how === 'frozen' ? Promise.resolve() : new Promise(() => {}));
  };
  phone.spoil = (how) =>
    phone.contexts.splice(0).forEach((context) => context.state === 'closed' || spoil(context, how));
  Object.assign(navigator, { audioSession: { type: 'auto' } });
  globalThis.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      if (phone.isOnCall) spoil(this, phone.isOnCall === true ? 'interrupted' : phone.isOnCall);
      else phone.contexts.push(this);
    }

    close() {
      phone.closed++;
      return super.close();
    }
  };
}

const spoil = (page, how: string) => page.evaluate((each) => globalThis.phone.spoil(each), how);
const setCall = (page, isOnCall: boolean | 'suspended' | 'frozen') =>
  page.evaluate((each) => (globalThis.phone.isOnCall = each), isOnCall);

/** Spoils the context, and waits until the app has noticed that and closed it. */
async function loseContext(page, how: string): Promise<void> {
  const closed = await page.evaluate(() => globalThis.phone.closed);
  await spoil(page, how);
  await page.waitForFunction((before) => globalThis.phone.closed > before, closed);
  await page.evaluate(() => delete globalThis.tappedContext);
}

/** Presses the key once, holds it until it sounds, and returns the pitch of every mark in the current context. */
async function keyOnce(app): Promise<number[]> {
  await app.button('Key').focus();
  await app.page.keyboard.down('Space');
  await expect.poll(() => app.heard()).not.toEqual([]);
  await app.page.keyboard.up('Space');
  return (await app.heard()).map(({ pitch }) => Math.round(pitch));
}

test.describe('sound', () => {
  test.use(recorded);
  test.beforeEach(({ app }) => app.page.addInitScript(standInPhone));

  for (const how of ['interrupted', 'frozen']) {
    test(`a context that is ${how} for good pauses the message, and the next Play is heard`, async ({ app, page }) => {
      await app.open({ text: `${'0'.repeat(40)} K`, wpm: 30 });
      await app.press('Play');
      await page.locator('.cell.heard').first().waitFor();
      await spoil(page, how);
      await expect(app.status).toContainText('a call or another app');
      await app.slider('Position').fill('39');
      await app.playToEnd();
      expect(spell(await app.heard(), 30)).toBe('----- / -.-');
    });

    test(`a context that is ${how} between two plays costs no tap`, async ({ app, page }) => {
      await app.open({ text: 'K', wpm: 30 });
      await app.playToEnd();
      await app.text.fill('R');
      await spoil(page, how);
      await app.playToEnd();
      expect(spell(await app.heard(), 20)).toBe('.-.');
    });

    test(`the first press after the sidetone was ${how} is heard`, async ({ app, page }) => {
      await app.open({ view: 'key' });
      expect(await keyOnce(app)).toEqual([600]);
      await loseContext(page, how);
      expect(await keyOnce(app)).toEqual([600]);
    });
  }

  test('Play during a call says why not, and works once the call is over', async ({ app, page }) => {
    await app.open({ text: 'K' });
    await setCall(page, true);
    await app.press('Play');
    await expect(app.status).toContainText('Sound could not start');
    await setCall(page, false);
    await app.playToEnd();
    expect(spell(await app.heard(), 20)).toBe('-.-');
    expect(await page.locator('.notice').count()).toBe(0);
  });

  test('a key says why it is silent while every new context is frozen', async ({ app, page }) => {
    await app.open({ view: 'key' });
    await keyOnce(app);
    await setCall(page, 'frozen');
    await loseContext(page, 'interrupted');
    await app.button('Key').press('Space');
    await expect(app.status).toContainText('Sound could not start');
  });

  test('a start that hangs does not hold up the next tap', async ({ app, page }) => {
    await app.open({ text: 'K' });
    await setCall(page, 'suspended');
    await app.press('Play');
    await page.keyboard.press('Escape');
    await page.waitForTimeout(600);
    await setCall(page, false);
    await app.playToEnd();
    expect(spell(await app.heard(), 20)).toBe('-.-');
  });

  test('Android pauses only the media element for a call, and the Morse follows it', async ({ app, page }) => {
    await page.addInitScript(() => {
      const { play } = HTMLMediaElement.prototype;
      HTMLMediaElement.prototype.play = function () {
        return play.call(this).then(() => (globalThis.element = this));
      };
    });
    await app.open({ text: '0'.repeat(100) });
    await app.press('Play');
    await page.waitForFunction(() => globalThis.element && document.querySelector('.cell.heard'));
    await page.evaluate(() => globalThis.element.pause());
    await expect(app.status).toContainText('a call or another app');
    const marks = (await app.heard(0.4)).length;
    expect(await app.heard(0.8)).toHaveLength(marks);
    await page.evaluate(() => globalThis.element.play());
    await expect.poll(async () => (await app.heard()).length).toBeGreaterThan(marks);
  });
});

test.describe('the microphone', () => {
  test.beforeEach(async ({ app, page }) => {
    await page.addInitScript(standInPhone);
    await page.addInitScript(() => {
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      Object.assign(globalThis, { tracks: [], prompts: [], locks: 0 });
      navigator.mediaDevices.getUserMedia = async (wanted) => {
        await new Promise((allow) => globalThis.prompts.push(allow));
        const stream = await open(wanted);
        globalThis.tracks.push(...stream.getTracks());
        return stream;
      };
      navigator.wakeLock.request = async () => (globalThis.locks++, { release: async () => globalThis.locks-- });
    });
    await app.open({ view: 'listen' });
  });
  const allow = (page) => page.evaluate(() => globalThis.prompts.shift()());
  const heading = (page) => page.locator('listen-screen h2');

  test('says that it is paused during a call, and goes on by itself afterwards', async ({ app, page }) => {
    await app.press('Start listening');
    await allow(page);
    await expect(app.box('Heard text')).toHaveValue(/K1ABC/, { timeout: 60_000 });
    await setCall(page, true);
    await spoil(page, 'interrupted');
    await expect(heading(page)).toHaveAccessibleName('Paused by a call or another app');
    await setCall(page, false);
    await expect(heading(page)).toHaveAccessibleName('Microphone on');
    await expect(app.box('Heard text')).toHaveValue(/K1ABC.*K1ABC/, { timeout: 60_000 });

    for (const [type, words] of [
      ['mute', /^Paused/],
      ['unmute', /^Microphone on/],
    ] as const) {
      await page.evaluate((name) => {
        Object.defineProperty(globalThis.tracks[0], 'muted', { value: name === 'mute', configurable: true });
        globalThis.tracks[0].dispatchEvent(new Event(name));
      }, type);
      await expect(heading(page)).toHaveAccessibleName(words);
    }
  });

  test('takes its wake lock before the prompt, and keeps its session through Start, Stop, Start', async ({
    app,
    page,
  }) => {
    const state = () =>
      page.evaluate(() => [
        navigator.audioSession.type,
        globalThis.locks,
        globalThis.tracks.map((track) => track.readyState),
      ]);
    await app.press('Start listening');
    expect(await state()).toEqual(['play-and-record', 1, []]);
    await app.press('Stop listening');
    await app.press('Start listening');
    await allow(page);
    await expect.poll(state).toEqual(['play-and-record', 1, ['ended']]);
    await allow(page);
    await expect(heading(page)).toHaveAccessibleName('Microphone on');
    await app.press('Stop listening');
    await expect.poll(state).toEqual(['playback', 0, ['ended', 'ended']]);
  });
});
