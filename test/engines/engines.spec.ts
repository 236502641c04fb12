import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gifOf } from '../support/gifs.js';
import { wavOf } from '../support/band.js';
import { firefox, webkit } from '../support/drivers.js';
import { findMarks, spell, standardMarks, worstEdgeError } from '../support/measure.js';
import { serveApp } from '../support/server.js';
import { findLayoutFaults, readMorseRows, readTape } from '../support/sight.js';
import { startSoundCard } from '../support/sound-card.js';

const MORSE = '.. .----. -- / --- -.-';

for (const [name, launch] of Object.entries({ 'Firefox ESR': firefox, WebKitGTK: webkit })) {
  test(`${name} types, plays, exports, saves, reloads offline, listens, watches, keys and gives a lesson`, async () => {
    const [server, card] = await Promise.all([serveApp(), startSoundCard()]);
    const browser = await launch(card.env);
    const soon = (expression: string) => expect.poll(() => browser.read(expression), { message: expression });
    const textOf = (selector: string) => soon(`document.querySelector('${selector}')?.textContent ?? ''`);
    const press = async (selector: string) => {
      await soon(`!!document.querySelector('${selector}') && document.getAnimations().length === 0`).toBe(true);
      await browser.click(selector);
    };
    try {
      await browser.goTo(server.url);
      await browser.read(`void ['error', 'unhandledrejection', 'securitypolicyviolation'].forEach((type) =>
        addEventListener(type, (fault) => (window.faults ??= []).push(String(fault.message ?? fault.reason ?? fault.blockedURI))))`);
      await browser.type('#text-box', "I'm ok");
      await soon(`document.querySelector('#morse-box')?.value`).toBe(MORSE);
      await textOf('.tape').toMatch(/I\s*'\s*M\s*O\s*K/);

      await press('transport-bar .primary');
      await soon(`document.querySelectorAll('.cell.heard').length`).toBeGreaterThan(0);
      await textOf('transport-bar .primary').toContain('Play');
      await expect.poll(() => spell(findMarks(card.recording()), 20)).toBe(MORSE);
      const error = worstEdgeError(findMarks(card.recording()), standardMarks(MORSE, 20));
      console.log(`${name}: the worst edge at the sound card is ${error.toFixed(2)} ms off`);
      expect(error).toBeLessThan(1);

      await press('.message-actions [aria-label=Save]');
      await textOf('[role=status]').toContain('Saved');
      await press('.message-actions [aria-label=Download]');
      await browser.read(`void (HTMLAnchorElement.prototype.click = () => {})`);
      for (const format of ['MP3', 'PNG']) {
        await press(`[aria-label=${format}]`);
        await textOf('[role=status]').toContain(`Made morse-im-ok.${format.toLowerCase()}`);
      }
      expect(await browser.read('window.faults ?? []')).toEqual([]);

      await soon('navigator.serviceWorker.controller?.state').toBe('activated');
      await server.close();
      await browser.reload();
      await soon(`document.querySelector('#text-box')?.value`).toBe("I'm ok");
      await press('[aria-label=Messages]');
      await textOf('[aria-label=Saved] li').toContain("I'm ok");
      await press('[aria-label=Close]');

      await browser.read(`void (location.hash = 'text=${'pop+0+'.repeat(40)}')`);
      await soon(`(${readTape})()`).toMatchObject({ count: 160, hasHole: false });
      const rows = (await browser.read(`(${readMorseRows})()`)) as string[];
      expect(rows.length).toBeGreaterThan(1);
      expect(new Set(rows.join(' ').split(' '))).toEqual(new Set(['.--.', '---', '/', '-----']));
      await soon(`(${findLayoutFaults})()`).toEqual([]);

      for (const [text, bytes] of [
        ['CQ 73', wavOf({ text: 'CQ 73', wpm: 20, snr: 10 })],
        ['HI 5', readFileSync('test/fixtures/light.webm')],
        ['UP', readFileSync('test/fixtures/upright.mp4')],
        ['LAMP', gifOf(['LAMP'])],
      ] as const) {
        await browser.read(`void dispatchEvent(Object.assign(new Event('drop'), {
          dataTransfer: { getData: () => '', files: [new File([Uint8Array.from(atob('${bytes.toString('base64')}'), (byte) => byte.charCodeAt(0))], 'clip')] },
        }))`);
        await soon(`document.querySelector('#result')?.value`).toBe(text);
      }

      const marksBefore = findMarks(card.recording()).length;
      await press('nav a[href$=receive]');
      await press('nav a[href$=key]');
      await expect(async () => {
        await press('key-pad button');
        await browser.read(`void document.querySelector('key-pad button').click()`);
        expect(findMarks(card.recording()).length).toBeGreaterThan(marksBefore);
      }).toPass({ intervals: [1000], timeout: 20_000 });
      await soon(`document.querySelector('#result').value`).not.toBe('');

      await press('nav a[href$=handsfree]');
      await press('hands-free-practice .primary');
      await textOf('hands-free-practice').toMatch(/0:0[1-9] \/ 10:/);
      await press('hands-free-practice [aria-label=Next]');
      const marksAtNext = findMarks(card.recording()).length;
      // The end of what Next cut off may still arrive. Then come K or M, the voice, and the same letter again.
      await expect
        .poll(() => spell(findMarks(card.recording()).slice(marksAtNext), 20))
        .toMatch(/^([^/]+\/ )?(-\.-|--) \/ .+ \/ \2( |$)/);
    } finally {
      await browser.close();
      card.close();
      await server.close();
    }
  });
}
