import { expect, recorded, test } from '../../../support/fixtures.js';
import { setTextSize } from '../../../support/fonts.js';
import { marksOf, standInHardware } from '../../../support/hardware.js';
import { spell, standardMarks, worstEdgeError } from '../../../support/measure.js';
import { findLayoutFaults } from '../../../support/sight.js';

const hardware = (app, name: string) => app.page.evaluate((key) => globalThis.hardware[key], name);

async function turnOn(app, ...names: string[]) {
  await app.press('Outputs');
  for (const name of names) {
    await app.switch(name).click();
    if (await app.button('Turn it on').isVisible()) await app.press('Turn it on');
    await expect(app.switch(name)).toBeChecked({ checked: name !== 'Sound' });
  }
  await app.press('Close');
}

test('a desktop is offered no vibration and no torch', async ({ app, page }) => {
  await app.open();
  await app.press('Outputs');
  await expect(app.switch('Lamp')).toBeChecked();
  await expect(page.getByRole('dialog')).not.toContainText(/Vibration|Torch/);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, ...recorded });
  test.beforeEach(({ page }) => page.addInitScript(standInHardware));

  test('with the sound off, every output keeps exact time, at no more than 7 WPM', async ({ app, page }) => {
    await page.clock.install();
    await app.open({ text: 'AN E', wpm: 30 });
    await turnOn(app, 'Sound', 'Vibration', 'Full-screen light', 'Torch');
    await expect(app.button(/^7 WPM/)).toBeVisible();
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
    await app.press('Play');
    await page.clock.runFor(6000);
    const events = await hardware(app, 'events');
    for (const output of ['lamp', 'screen', 'vibration', 'torch']) {
      expect(worstEdgeError(marksOf(events, output), standardMarks('.- -. / .', 7)), output).toBeLessThan(3);
      expect(marksOf(events, output)[0].start).toBeCloseTo(marksOf(events, 'lamp')[0].start, 2);
    }
    expect([await hardware(app, 'cameras'), await hardware(app, 'locks')]).toEqual([0, 0]);
    expect((await app.recording()).samples).toHaveLength(0);
  });

  test('the lamp and the motor follow the sound', async ({ app }) => {
    await app.open({ text: 'A', wpm: 5 });
    await turnOn(app, 'Vibration');
    await app.playToEnd();
    const events = await hardware(app, 'events');
    const outputs = [await app.heard(), marksOf(events, 'lamp'), marksOf(events, 'vibration')];
    expect(outputs.map((marks) => spell(marks, 5))).toEqual(['.-', '.-', '.-']);
  });

  test('flashing warns once, is lifted only by choice, and ends at a tap or Escape', async ({ app, page }) => {
    await app.open({ text: '00000' });
    await app.press('Outputs');
    await app.switch('Torch').click();
    await expect(page.locator('outputs-sheet')).toContainText('seizures');
    await app.press('Leave it off');
    await expect(app.switch('Torch')).not.toBeChecked();
    await app.press('Close');
    for (const end of [() => page.touchscreen.tap(100, 300), () => page.keyboard.press('Escape')]) {
      await turnOn(app, 'Torch', 'Full-screen light');
      await expect(app.button(/^7 WPM/)).toBeVisible();
      await turnOn(app, 'Flash faster');
      await expect(app.button(/^20 WPM/)).toBeVisible();
      await app.repeat();
      await app.press('Play');
      await expect(page.getByRole('dialog', { name: 'Flashing light' })).toBeVisible();
      expect(await hardware(app, 'cameras')).toBe(1);
      await end();
      await expect(page.getByRole('dialog')).toHaveCount(0);
      await expect(app.button('Play')).toBeVisible();
      expect(await hardware(app, 'cameras')).toBe(0);
    }
    await page.reload();
    await app.press('Outputs');
    await app.switch('Full-screen light').click();
    await expect(app.switch('Full-screen light')).toBeChecked();
  });

  test('Stop while the camera opens plays nothing and releases it', async ({ app, page }) => {
    await app.open({ text: '00000' });
    await turnOn(app, 'Torch');
    await page.evaluate(() =>
      ['.primary', '[aria-label=Stop]'].forEach((name) => document.querySelector<HTMLElement>(name).click()),
    );
    await expect
      .poll(async () => (await hardware(app, 'events')).filter(({ output }) => output === 'torch').length)
      .toBe(2);
    expect(await hardware(app, 'cameras')).toBe(0);
    await expect(app.button('Play')).toBeVisible();
  });

  test('a refused camera is explained, and one without a torch is let go', async ({ app, page }) => {
    await app.open();
    await app.press('Outputs');
    await page.evaluate(() => (globalThis.hardware.camera = 'refused'));
    await app.switch('Torch').click();
    await app.press('Turn it on');
    await expect(app.status).toContainText('camera was refused');
    await expect(app.switch('Torch')).not.toBeChecked();
    await page.evaluate(() => (globalThis.hardware.camera = 'plain'));
    await app.switch('Torch').click();
    await expect(app.switch('Torch')).toBeHidden();
    expect(await hardware(app, 'cameras')).toBe(0);
  });

  test('the torch is found on another rear camera, which is then tried first', async ({ app, page }) => {
    await page.addInitScript(() => (globalThis.hardware.camera = 'main'));
    await app.open();
    for (const cameras of [['wide', 'wide', 'main'], ['main']]) {
      await turnOn(app, 'Torch');
      expect([await hardware(app, 'opened'), await hardware(app, 'cameras')]).toEqual([cameras, 0]);
      await app.reload();
    }
  });

  test('vibration comes with a hint, and not at all in Firefox', async ({ app, page }) => {
    await app.open();
    await app.press('Outputs');
    await expect(app.switch('Vibration')).toHaveAccessibleName(/silent/);
    await app.press('Close');
    await page.addInitScript(() =>
      Object.defineProperty(navigator, 'userAgent', {
        value: 'Mozilla/5.0 (Android 14; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0',
      }),
    );
    await app.reload();
    await app.press('Outputs');
    await expect(app.switch('Lamp')).toBeVisible();
    await expect(app.switch('Vibration')).toBeHidden();
  });

  test('the lock screen has control, and the screen stays on only during play', async ({ app, page }) => {
    await page.addInitScript(
      () => (navigator.mediaSession.setActionHandler = (action, run) => (globalThis[`on_${action}`] = run)),
    );
    await app.open({ text: 'PARIS '.repeat(20) });
    await page.waitForFunction(() => globalThis.on_play);
    await app.press('Play');
    await expect.poll(() => hardware(app, 'locks')).toBe(1);
    await page.evaluate(() => [globalThis.on_pause(), globalThis.on_seekto({ seekTime: 30.1 })]);
    await expect(app.slider('Position')).toHaveValue('50');
    expect([await page.evaluate(() => navigator.mediaSession.playbackState), await hardware(app, 'locks')]).toEqual([
      'paused',
      0,
    ]);
    await page.evaluate(() => globalThis.on_play());
    await expect(app.button('Pause')).toBeVisible();
  });

  test('a soft lead-in comes first, and repeats are parted by the pause', async ({ app }) => {
    await app.open({ text: 'E' });
    await app.press('Outputs');
    await app.switch('Lead-in tone').click();
    await app.slider('Pause between repeats').fill('2');
    await app.press('Close');
    await app.repeat();
    await app.press('Play');
    await expect.poll(async () => (await app.heard()).length).toBeGreaterThan(2);
    const [leadIn, first, second] = await app.heard();
    expect(leadIn.end - leadIn.start).toBeCloseTo(1.2, 2);
    expect(leadIn.peak).toBeLessThan(first.peak / 2);
    expect(second.start - first.end).toBeCloseTo(2.42, 3);
  });
});

test('the transport shows that the sound is off, or that its volume is 0', async ({ app, page }) => {
  const transport = page.locator('transport-bar');
  await app.open({ text: 'SOS' });
  await turnOn(app, 'Sound');
  await app.reload();
  await expect(transport.getByText('Sound off')).toBeVisible();
  await expect(app.button('Outputs')).toHaveAccessibleDescription('Sound is off');
  await app.press('Outputs');
  await app.switch('Sound').check();
  await app.press('Close');
  await expect(transport).not.toContainText('Sound off');
  await app.inSettings(() => app.slider('Volume').fill('0'));
  await expect(transport.getByText('Volume 0%')).toBeVisible();
  await setTextSize(page, 200);
  await page.setViewportSize({ width: 320, height: 480 });
  await expect.poll(() => page.evaluate(findLayoutFaults)).toEqual([]);
});

test('the speed limit of a flashing light does not slow down an exported file', async ({ app, page }) => {
  const exportWav = async () => {
    await app.press('Download');
    await expect(page.getByRole('dialog')).toContainText('0:03 of audio');
    const { bytes } = await app.download('WAV');
    await app.press('Close');
    return bytes;
  };
  await app.open({ text: 'PARIS', wpm: 20 });
  const usual = await exportWav();
  await turnOn(app, 'Full-screen light');
  await expect(app.button(/^7 WPM/)).toBeVisible();
  expect((await exportWav()).equals(usual)).toBe(true);
});
