import type { Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTap, type Recording } from './audio-tap.js';
import { findMarks, type HeardMark } from './measure.js';

/** The app as its user finds it: by roles and names. */
export class App {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  get text() {
    return this.box('Text');
  }

  get morse() {
    return this.box('Morse');
  }

  get status() {
    return this.page.getByRole('status');
  }

  get letters() {
    return this.page.getByRole('listbox', { name: 'Tape' }).getByRole('option');
  }

  box(name: string) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  slider(name: string) {
    return this.page.getByRole('slider', { name, exact: true });
  }

  switch(name: string) {
    return this.page.getByRole('switch', { name });
  }

  async open(link: Record<string, string | number> = {}): Promise<void> {
    const parts = new URLSearchParams(Object.entries(link).map(([name, value]) => [name, String(value)]));
    await this.settled();
    await this.page.goto(parts.size > 0 ? `${this.url}#${parts}` : this.url);
    await this.page.getByRole('heading', { name: 'Sidetone' }).waitFor();
  }

  async press(name: string | RegExp): Promise<void> {
    await this.button(name).click();
    if (name === 'Close') await this.settled();
  }

  async goTo(screen: string): Promise<void> {
    await this.page.getByRole('link', { name: screen, exact: true }).click();
  }

  /** Presses a button that asks for a file, and gives it one. */
  async pick(button: string, name: string, buffer: Buffer): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.press(button)]);
    if (buffer.length < 1e6) return chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
    // Playwright takes seconds to pass many megabytes to a page.
    mkdirSync('test-results', { recursive: true });
    const path = join(mkdtempSync('test-results/picked-'), name);
    writeFileSync(path, buffer);
    await chooser.setFiles(path);
  }

  /** Presses a button that downloads a file. */
  async download(button: string): Promise<{ name: string; bytes: Buffer; path: string }> {
    const [file] = await Promise.all([this.page.waitForEvent('download', { timeout: 0 }), this.press(button)]);
    const path = await file.path();
    return { name: file.suggestedFilename(), bytes: readFileSync(path), path };
  }

  async inSettings(change: () => Promise<unknown>): Promise<void> {
    await this.press('Settings');
    await change();
    await this.press('Close');
  }

  async repeat(): Promise<void> {
    await this.press('Outputs');
    await this.switch('Repeat').check();
    await this.press('Close');
  }

  /** The rows of one list in the Messages sheet. */
  list(name: 'Recent' | 'Saved') {
    return this.page
      .getByRole('region', { name })
      .getByRole('button', { name: /^Open / })
      .locator('bdi');
  }

  /** Replaces the selection through the clipboard. The test needs the clipboard permissions. */
  async paste(text: string): Promise<void> {
    await this.page.bringToFront();
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press('Control+v');
  }

  /** A closed sheet gives up its step in the history a moment later, which would cut short a navigation by the test. */
  async settled(): Promise<void> {
    await this.page.waitForFunction(() => !history.state?.depth || document.querySelector('dialog[open]'));
  }

  async reload(): Promise<void> {
    await this.settled();
    await this.page.reload();
  }

  async readyOffline(): Promise<void> {
    await this.page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  }

  async playToEnd(): Promise<void> {
    await this.watchForEnd();
    await this.press('Play');
    await this.ended();
  }

  /** Pause may show too briefly for polling to see, so the page itself watches for it. */
  async watchForEnd(): Promise<void> {
    await this.page.evaluate(() => {
      const bar = document.querySelector('transport-bar');
      let wasPlaying = bar.textContent.includes('Pause');
      globalThis.playEnded = new Promise((resolve) => {
        new MutationObserver(() => {
          if (bar.textContent.includes('Pause')) wasPlaying = true;
          else if (wasPlaying) resolve(true);
        }).observe(bar, { subtree: true, characterData: true, childList: true });
      });
    });
  }

  async ended(): Promise<void> {
    await this.page.evaluate(() => globalThis.playEnded);
  }

  /** All that has been played, once the audio clock has run on for `seconds`. */
  async recording(seconds = 0.15): Promise<Recording> {
    const first = await readTap(this.page);
    let latest = first;
    while (first.samples.length > 0 && latest.samples.length < first.samples.length + seconds * first.sampleRate) {
      await this.page.waitForTimeout(seconds * 1000);
      latest = await readTap(this.page);
    }
    return latest;
  }

  async heard(seconds?: number): Promise<HeardMark[]> {
    return findMarks(await this.recording(seconds));
  }
}
