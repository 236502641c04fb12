import { expect, installed, test } from '../../../support/fixtures.js';
import { findMarks, standardMarks, worstEdgeError } from '../../../support/measure.js';

/** The file as the browser's own decoder reads it. */
async function decodeAudio(page, bytes: Buffer) {
  const samples = await page.evaluate(async (base64) => {
    const file = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    return [...(await new OfflineAudioContext(1, 1, 16_000).decodeAudioData(file.buffer)).getChannelData(0)];
  }, bytes.toString('base64'));
  return { samples: Float32Array.from(samples), sampleRate: 16_000 };
}

test.describe(() => {
  test.use(installed);

  test('WAV and MP3 are made offline, timed and pitched as they play', async ({ app, page, server }) => {
    await app.open({ text: '../Hé: “wö”', wpm: 30, farnsworth: 20, pitch: 800 });
    await app.readyOffline();
    await server.close();
    await page.reload();
    const wanted = standardMarks(await app.morse.inputValue(), 30, 20);
    await app.press('Download');
    for (const format of ['WAV', 'MP3']) {
      const { name, bytes } = await app.download(format);
      expect(name).toBe(`morse-hé-wö.${format.toLowerCase()}`);
      const marks = findMarks(await decodeAudio(page, bytes), 0.1);
      expect(worstEdgeError(marks, wanted), format).toBeLessThan(1);
      expect(marks[1].pitch).toBeCloseTo(800, -1);
    }
  });
});

test('a long export shows progress and can be cancelled, and a longer one is refused', async ({ app, page }) => {
  const downloads = [];
  page.on('download', (file) => downloads.push(file));
  await app.open({ text: 'PARIS '.repeat(3500) });
  await app.press('Download');
  await app.press('MP3');
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /\d/);
  await app.press('Cancel');
  await expect.poll(() => page.workers().length).toBe(0);
  await app.press('Close');
  await app.text.fill('PARIS '.repeat(3700));
  await app.press('Download');
  await app.press('WAV');
  await expect(app.status).toContainText('lasts 3:04:59, and an audio file can last 3 hours');
  expect(downloads).toHaveLength(0);
});

test('a worker that dies is reported, and the next job gets a new one', async ({ app, page }) => {
  await app.open({ text: 'E' });
  await page.route(/\/worker-(?!failure)/, (route) => route.fulfill({ contentType: 'text/javascript', body: '(' }), {
    times: 1,
  });
  await app.press('Download');
  await app.press('WAV');
  await expect(app.status).toContainText('stopped unexpectedly');
  expect((await app.download('WAV')).bytes.toString('latin1', 0, 4)).toBe('RIFF');
});

test('the Morse as text, and the tape as SVG and PNG', async ({ app, page }) => {
  await app.open({ text: 'A& <SK>' });
  await app.press('Download');
  expect((await app.download('Text file')).bytes.toString()).toBe('.- .-... / ...-.-\n');
  const readSvg = async () =>
    page.evaluate(
      (source) => {
        const picture = new DOMParser().parseFromString(source, 'image/svg+xml');
        const widths = [...picture.querySelectorAll('rect')].map((mark) => mark.getAttribute('width'));
        return [widths.join(''), ...[...picture.querySelectorAll('text')].map((letter) => letter.textContent)];
      },
      (await app.download('SVG')).bytes.toString(),
    );
  expect(await readSvg()).toEqual(['1313111111313', 'A', '&', '<SK>']);
  await app.switch('Letters under the marks').click();
  expect(await readSvg()).toEqual(['1313111111313']);
  const { name, bytes } = await app.download('PNG');
  expect(name).toBe('morse.png');
  const marksInPng = await page.evaluate(
    async (file) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(file)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      const row = canvas.getImageData(0, image.height / 2, image.width, 1).data.filter((_, index) => index % 4 === 0);
      return row.filter((red, x) => red < 128 && row[x - 1] >= 128).length;
    },
    [...bytes],
  );
  expect(marksInPng).toBe(13);
});

test('exports go on after their sheet has closed, and a reload asks first', async ({ app, page }) => {
  const names = [];
  page.on('download', (file) => names.push(file.suggestedFilename()));
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/\/worker-(?!failure)/, (route) => released.then(() => route.continue()));
  const asksBeforeLeaving = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await app.open({ text: 'SOS' });
  for (const name of ['Download', 'MP3', 'WAV', 'MP3', 'Close']) await app.press(name);
  await expect(app.status).toContainText('still being made');
  await app.text.fill('E');
  for (const name of ['Share', 'Audio file']) await app.press(name);
  await expect(page.getByRole('progressbar')).toHaveCount(3);
  await app.press('Close');
  expect(await asksBeforeLeaving()).toBe(true);
  release();
  await expect.poll(() => names).toEqual(['morse-sos.mp3', 'morse-sos.wav', 'morse-e.mp3']);
  expect(await asksBeforeLeaving()).toBe(false);
});
