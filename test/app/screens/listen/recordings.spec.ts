import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { wavOf } from '../../../support/band.js';
import { expect, installed, test } from '../../../support/fixtures.js';
import { findMarks } from '../../../support/measure.js';
import { findLayoutFaults } from '../../../support/sight.js';
import { lacksSox, soxed } from '../../../support/sox.js';

const wav = (text: string, pitch = 600) => wavOf({ text, wpm: 25, pitch });

/** Gives a function that waits for the next word to be played, and tells its dots and dashes. */
async function tapClips(page: Page): Promise<() => Promise<string>> {
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    globalThis.clips = [];
    AudioBufferSourceNode.prototype.start = function () {
      if (!this.loop)
        globalThis.clips.push({ samples: [...this.buffer.getChannelData(0)], sampleRate: this.buffer.sampleRate });
      start.call(this);
    };
  });
  return async () => {
    const clip = await (await page.waitForFunction(() => globalThis.clips.pop())).jsonValue();
    const marks = findMarks({ ...clip, samples: Float32Array.from(clip.samples) }, 0.1);
    return marks.map(({ start, end }) => (end - start > 0.1 ? '-' : '.')).join('');
  };
}

test.describe(() => {
  test.use(installed);

  test('a video, FLAC, ADPCM and AIFF are read offline, and none is decoded whole', async ({ app, page, server }) => {
    test.skip(lacksSox, 'Needs sox');
    await page.addInitScript(() => delete BaseAudioContext.prototype.decodeAudioData);
    await app.open({ view: 'listen' });
    await app.readyOffline();
    await server.close();
    for (const [text, bytes] of [
      ['HI 73', readFileSync('test/fixtures/video.webm')],
      ['FLAC', soxed([wav('FLAC')], 'a.flac remix 1 1v-1')],
      ['ADPCM', soxed([wav('ADPCM')], '-r 2000 -e ima-adpcm a.wav')],
      ['AIFF', soxed([wav('AIFF')], 'a.aiff')],
    ] as const) {
      await app.pick('Open a recording', 'clip', bytes);
      await expect(app.box('Heard text')).toHaveValue(text);
    }
  });
});

test('without AudioDecoder a short file is read, and a longer one is refused by that limit', async ({ app, page }) => {
  test.skip(lacksSox, 'Needs sox');
  await page.addInitScript(() => delete globalThis.AudioDecoder);
  await app.open({ view: 'listen' });
  await expect(page.locator('listen-screen')).toContainText('up to 5 minutes (60 as WAV)');
  const mp3 = soxed([wav('ONE'), wav('TWO', 900)], '-r 48000 -C 32 a.mp3');
  await app.pick('Open a recording', 'short', mp3);
  await expect(app.button('Right: TWO')).toBeVisible();
  const long = soxed([wav('E')], '-r 48000 -c 2 -C 64 a.mp3 trim 0 1');
  await app.pick('Open a recording', 'long', Buffer.concat(Array(400).fill(long)));
  await expect(app.status).toContainText('it lasts 7 minutes, and this browser can decode only 5');
});

for (const format of ['wav', 'ogg']) {
  test(`each channel of a stereo ${format} can be chosen, and a tap or a key plays a word`, async ({ app, page }) => {
    test.skip(lacksSox, 'Needs sox');
    const played = await tapClips(page);
    await app.open({ view: 'listen' });
    await app.pick('Open a recording', 'two', soxed([wav('CQ DE K1ABC'), wav('PARIS SOS AN', 900)], `a.${format}`));
    await app.button(/^Right/).waitFor();
    // A file that cannot be read takes nothing away.
    await app.pick('Open a recording', 'bare.wav', wav('E').subarray(0, 44));
    await expect(app.status).toContainText('holds no sound');
    await app.press('Dismiss');
    await expect(app.box('Heard text')).toHaveValue('CQ DE K1ABC');
    await app.press('DE');
    expect(await played()).toBe('-...');
    await app.press('Right: PARIS SOS AN');
    await expect(app.box('Heard text')).toHaveValue('PARIS SOS AN');
    await app.box('Heard text').focus();
    for (const key of ['Tab', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    expect(await played()).toBe('...---...');
    await page.setViewportSize({ width: 320, height: 480 });
    expect(await page.evaluate(findLayoutFaults)).toEqual([]);
  });
}

test('doubtful letters are underlined, and named to a screen reader', async ({ app, page }) => {
  await app.open({ view: 'listen' });
  // The signal fades into the noise and back, so any decoder has doubts.
  const band = { text: 'THE QUICK BROWN FOX JUMPS OVER 0123456789', wpm: 25, snr: -5 };
  await app.pick('Open a recording', 'weak', wavOf({ ...band, fading: { depth: 10, period: 5 } }, 3));
  await expect(app.button(/, doubtful: \S/).first()).toBeVisible();
  await expect(page.locator('word-layer u').first()).toHaveCSS('text-decoration-style', 'dotted');
  await expect(app.box('Heard text')).toHaveAccessibleDescription(/^Doubtful: \S.* in \S/);
  expect(await page.locator('word-layer').textContent()).toBe(await app.box('Heard text').inputValue());
  expect((await new AxeBuilder({ page }).include('listen-screen').analyze()).violations).toEqual([]);
});

test('a recording that cannot be read is refused with its real cause', async ({ app }) => {
  await app.open({ view: 'listen' });
  for (const [bytes, cause] of [
    [readFileSync('test/fixtures/ac3.m4a'), 'coded as AC-3, which this browser cannot decode'],
    [readFileSync('test/fixtures/mute-64-minutes.webm'), 'it lasts 64 minutes, and the limit is 60'],
    [
      Buffer.concat([Buffer.from('#!SILK_V3'), Buffer.alloc(99, 1)]),
      'a recording (SILK), which this browser cannot decode',
    ],
    [wav('E').fill(0x22, 20, 21), 'a recording (WAV) coded as TrueSpeech, which this browser cannot decode'],
  ] as const) {
    await app.pick('Open a recording', 'clip', bytes);
    await expect(app.status).toContainText(cause);
  }
});

for (const way of ['in pieces', 'whole']) {
  test(`decoded ${way}, joined files are read and replayed, and a cut one is called so`, async ({ app, page }) => {
    test.skip(lacksSox, 'Needs sox');
    if (way === 'whole') await page.addInitScript(() => delete globalThis.AudioDecoder);
    const played = await tapClips(page);
    await app.open({ view: 'listen' });
    for (const [format, word, morse] of [
      ['mp3', 'SOS', '...---...'],
      ['ogg', 'AN', '.--.'],
    ]) {
      const first = soxed([wav('CQ DE')], `a.${format} pad 0 0.5`);
      // Only the right channel has the second word.
      const joined = Buffer.concat([first, soxed([wav(word)], `-r 44100 a.${format} remix 0 1`)]);
      await app.pick('Open a recording', `joined.${format}`, joined);
      await expect(app.box('Heard text')).toHaveValue(`CQ DE ${word}`);
      await app.press(word);
      expect(await played()).toBe(morse);
      await expect(app.box('Heard text')).not.toHaveAccessibleDescription(/cut short/);
    }
    await app.pick('Open a recording', 'cut', soxed([wav('PARIS PARIS')], 'a.mp3').subarray(0, -999));
    await expect(app.box('Heard text')).toHaveValue(/^PARIS/);
    await expect(app.box('Heard text')).toHaveAccessibleDescription(/cut short/);
  });
}

test('where only sound files can be decoded, as on iOS before 26, a video is still heard', async ({ app, page }) => {
  await page.addInitScript(() => {
    delete globalThis.AudioDecoder;
    const { decodeAudioData } = BaseAudioContext.prototype;
    BaseAudioContext.prototype.decodeAudioData = function (bytes) {
      const hasVideoTrack = /hdlr[^]{8}vide/.test(new TextDecoder('latin1').decode(bytes));
      if (hasVideoTrack) return Promise.reject(new DOMException('Decoding failed', 'EncodingError'));
      return decodeAudioData.call(this, bytes);
    };
  });
  await app.open({ view: 'listen' });
  test.skip(await page.evaluate(() => !new Audio().canPlayType('audio/mp4; codecs="mp4a.40.2"')), 'Needs AAC');
  await app.pick('Open a recording', 'clip', readFileSync('test/fixtures/video.mov'));
  await expect(app.box('Heard text')).toHaveValue('HI 73');
});
