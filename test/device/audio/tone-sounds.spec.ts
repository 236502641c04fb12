import type { Recording } from '../../support/audio-tap.js';
import { expect, recorded, test } from '../../support/fixtures.js';
import { findMarks, spell, splatter, standardMarks, worstEdgeError } from '../../support/measure.js';

/** Reads a mono 16-bit WAV file with a plain 44-byte header. */
function readWav(bytes: Buffer): Recording {
  const length = (bytes.length - 44) / 2;
  const samples = Float32Array.from({ length }, (_, frame) => bytes.readInt16LE(44 + 2 * frame) / 32_768);
  return { samples, sampleRate: bytes.readUInt32LE(24) };
}

/** A tone's amplitude by the Teager energy operator: x[n]² − x[n−k] x[n+k] = A² sin²(kω), whatever the phase. */
function amplitudeAt({ samples, sampleRate }: Recording, pitch: number, time: number): number {
  const frame = Math.round(time * sampleRate);
  // A lag of a quarter of a cycle is the least sensitive to corners in the envelope.
  const lag = Math.round(sampleRate / pitch / 4);
  const [before, sample, after] = [-lag, 0, lag].map((offset) => samples[frame + offset] ?? 0);
  return Math.sqrt(Math.abs(sample ** 2 - before * after)) / Math.sin((2 * Math.PI * pitch * lag) / sampleRate);
}

/** When a tone first reaches half of its full amplitude of 0.8. */
function onsetOf(recording: Recording, pitch: number): number {
  const { samples, sampleRate } = recording;
  const excess = (frame: number) => amplitudeAt(recording, pitch, frame / sampleRate) - 0.4;
  const after = samples.findIndex((_, frame) => excess(frame) > 0);
  return (after - excess(after) / (excess(after) - excess(after - 1))) / sampleRate;
}

// The security policy is in force here, and the fixture fails a test that breaches it.
test('loading Tone makes no audio context and prints nothing, and Play makes one context', async ({ app, page }) => {
  const printed = [];
  page.on('console', (entry) => /Tone|AudioContext/.test(entry.text()) && printed.push(entry.text()));
  await page.addInitScript(() => {
    globalThis.contexts = 0;
    globalThis.AudioContext = class extends AudioContext {
      constructor(options) {
        super(options);
        globalThis.contexts++;
      }
    };
  });
  const [chunk] = await Promise.all([page.waitForRequest(/tone-sounds/), app.open({ text: 'E' })]);
  await page.evaluate((url) => import(url).then(() => undefined), chunk.url());
  expect(await page.evaluate(() => globalThis.contexts)).toBe(0);
  await app.playToEnd();
  expect(await page.evaluate(() => globalThis.contexts)).toBe(1);
  await expect(page.locator('.notice')).toHaveCount(0);
  expect(printed).toEqual([]);
});

test.describe(() => {
  test.use(recorded);
  // Firefox lacks these, and Tone uses them in places.
  test.beforeEach(({ app }) =>
    app.page.addInitScript(() => {
      delete AudioParam.prototype.cancelAndHoldAtTime;
      delete AudioListener.prototype.positionX;
    }),
  );

  test('what is heard matches the exported file', async ({ app }) => {
    const pitch = 700;
    await app.open({ text: 'CQ K', wpm: 25, farnsworth: 20, pitch });
    await app.inSettings(() => app.slider('Volume').fill('100'));
    await app.playToEnd();
    const heard = await app.recording();
    await app.press('Download');
    const file = readWav((await app.download('WAV')).bytes);

    const [heardMarks, fileMarks] = [heard, file].map((recording) => findMarks(recording));
    expect(spell(fileMarks, 25)).toBe('-.-. --.- / -.-');
    expect(worstEdgeError(heardMarks, fileMarks)).toBeLessThan(1);
    heardMarks.forEach((mark, index) => expect(mark.pitch).toBeCloseTo(fileMarks[index].pitch, 0));
    expect(splatter(heard, pitch, 500)).toBeLessThan(-60);

    // The oscillator runs freely, while a file starts each mark at phase zero, so the envelopes are compared.
    const delay = onsetOf(heard, pitch) - onsetOf(file, pitch);
    let worstDifference = 0;
    for (let time = 0; time < fileMarks.at(-1).end + 0.01; time += 0.0005) {
      const difference = amplitudeAt(heard, pitch, time + delay) - amplitudeAt(file, pitch, time);
      worstDifference = Math.max(worstDifference, Math.abs(difference));
    }
    // Straight ramps in place of the raised cosine would differ by 0.09.
    expect(worstDifference).toBeLessThan(0.05);
  });

  test('a message longer than the queue keeps time while no interval timer fires', async ({ app, page }) => {
    await page.addInitScript(() => (window.setInterval = () => 0));
    await app.open({ text: '0000 0000', wpm: 60 });
    await app.press('Play');
    const wanted = standardMarks('----- ----- ----- ----- / ----- ----- ----- -----', 60);
    await expect.poll(async () => (await app.heard()).length).toBe(wanted.length);
    expect(worstEdgeError(await app.heard(), wanted)).toBeLessThan(1);
  });

  test('a letter whose mark was queued too late is cut off and sent again whole', async ({ app, page }) => {
    await page.addInitScript(() => {
      const { linearRampToValueAtTime } = AudioParam.prototype;
      AudioParam.prototype.linearRampToValueAtTime = function (value, time) {
        linearRampToValueAtTime.call(this, value, time);
        if (value < 0.8) return;
        // The page stalls once, at the top of the first rise, until that mark is sounding.
        AudioParam.prototype.linearRampToValueAtTime = linearRampToValueAtTime;
        const until = Math.max(time, globalThis.tappedContext.currentTime) + 0.05;
        while (globalThis.tappedContext.currentTime < until);
      };
    });
    await app.open({ text: 'K', wpm: 15 });
    await app.playToEnd();
    const [cutOff, ...again] = await app.heard();
    expect(again[0].start - cutOff.end).toBeGreaterThan(0.4);
    expect(worstEdgeError(again, standardMarks('-.-', 15))).toBeLessThan(1);
  });

  test('the sidetone has its pitch and no key clicks', async ({ app, page }) => {
    await app.open({ view: 'key' });
    await app.button('Key').focus();
    await page.keyboard.down('Space');
    await expect.poll(async () => (await app.heard()).length).toBe(1);
    await page.keyboard.up('Space');
    await app.recording();
    await page.keyboard.press('Space', { delay: 100 });
    const recording = await app.recording();
    expect(findMarks(recording).map(({ pitch }) => Math.round(pitch))).toEqual([600, 600]);
    expect(splatter(recording, 600, 500)).toBeLessThan(-60);
  });

  test('heavy band noise has 0.6 of the level of a tone, and stops with the prompt', async ({ app, page }) => {
    // With the oscillator unplugged, only the noise is recorded.
    await page.addInitScript(() => (OscillatorNode.prototype.connect = () => undefined));
    await app.open({ view: 'receive' });
    await app.press('Options');
    await page.getByLabel('Band noise').selectOption('heavy');
    await app.press('Close');
    await app.press('Start');
    await expect.poll(() => app.heard()).not.toEqual([]);
    const { samples, sampleRate } = await app.recording(1);
    const isAudible = (sample: number) => Math.abs(sample) > 0.01;
    const [first, last] = [samples.findIndex(isAudible), samples.findLastIndex(isAudible)];
    expect(samples.length - last).toBeGreaterThan(0.2 * sampleRate);

    const fadedIn = samples.subarray(first + 0.06 * sampleRate, last);
    const rms = Math.sqrt(fadedIn.reduce((sum, sample) => sum + sample ** 2, 0) / fadedIn.length);
    // A tone peaks at 0.8, times the square of the default volume, which heavy noise lowers to 0.7 of itself.
    const toneRms = (0.8 * (0.8 * 0.7) ** 2) / Math.SQRT2;
    // So short a stretch of noise varies by about 3%.
    expect(Math.abs(rms / toneRms - 0.6)).toBeLessThan(0.1);
  });
});
