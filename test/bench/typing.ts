import { createMorseCodeText, encode } from '../../src/library/index.js';
import { inApp } from './browser.js';
import { prose } from './prose.js';
import { median, quantile, report } from './report.js';

const FRAME = 16.7;
const TYPED = {
  text: 'the quick brown fox jumps over a lazy dog',
  morse: '- .... . / --.- ..- .. -.-. -.- / ..-. ---',
};

export async function run(): Promise<void> {
  await keystrokes('text', 20_000, FRAME);
  await keystrokes('text', 199_900, 100);
  await keystrokes('morse', 20_000, FRAME);
  await keystrokes('morse', 199_900, 100);
}

/**
 * Runs in the page. `work` is the main thread's time from the key to the painted frame, the browser's own share
 * included. `tape` is all the time until a painted frame has the new letter on the tape.
 */
function timeKeys(otherBox: string): void {
  const keys = (globalThis.keys = []);
  const other = document.querySelector<HTMLTextAreaElement>(otherBox);
  const shownLetters = () => Number(document.querySelector('.cell').ariaSetSize);
  const nextFrame = () =>
    new Promise<{ begun: number; painted: number; letters: number }>((resolve) =>
      requestAnimationFrame(() => {
        const [begun, letters] = [performance.now(), shownLetters()];
        // This runs once the frame is painted, ahead of any timer.
        globalThis.scheduler.postTask(() => resolve({ begun, letters, painted: performance.now() }), {
          priority: 'user-blocking',
        });
      }),
    );
  let [pressed, before] = [0, 0];
  window.addEventListener('keydown', (event) => ([pressed, before] = [event.timeStamp, shownLetters()]), true);
  window.addEventListener('input', async () => {
    const start = pressed;
    for (let turn = 0; turn < 100; turn++) await undefined;
    const handled = performance.now();
    let frame = await nextFrame();
    const work = handled - start + frame.painted - frame.begun;
    // A space or a mark within a letter adds no cell.
    for (let tries = 0; tries < 3 && frame.letters === before; tries++) frame = await nextFrame();
    keys.push({ work, tape: frame.letters > before ? frame.painted - start : undefined });
  });
  globalThis.followed = async (expected: string) => {
    while (other.value !== expected) await new Promise(requestAnimationFrame);
    return performance.now() - pressed;
  };
}

const keystrokes = (kind: 'text' | 'morse', length: number, most: number) =>
  inApp(async (app) => {
    const morseOf = (text: string) => createMorseCodeText(encode(text).message);
    const content = kind === 'text' ? prose(length) : `${morseOf(prose(length)).slice(0, length - 3)} / `;
    await app.open();
    await app[kind].fill(content);
    await app.page.waitForTimeout(1500);
    await app.page.evaluate(timeKeys, kind === 'text' ? '#morse-box' : '#text-box');
    await app.page.keyboard.type(TYPED[kind], { delay: 150 });
    await app.page.waitForTimeout(1000);
    const keys = await app.page.evaluate(() => globalThis.keys);
    const work = keys.map((key) => key.work);
    const tape = keys.flatMap((key) => key.tape ?? []);
    const newLetters = kind === 'text' ? TYPED.text.replaceAll(' ', '') : TYPED.morse.match(/[.-]+/g);
    if (tape.length < newLetters.length) throw new Error('The tape did not follow the keys.');
    report(`${length} characters of ${kind}: key to painted character, median`, median(work), 'ms', { most });
    report('  90th percentile', quantile(work, 0.9), 'ms', { most });
    report('  until the tape has followed, median', median(tape), 'ms', { most: 100 });
    if (kind === 'text') {
      const following = app.page.evaluate((morse) => globalThis.followed(morse), morseOf(`${content}${TYPED.text}s`));
      await app.page.waitForTimeout(300);
      await app.page.keyboard.press('s');
      report('  until the Morse box has followed', await following, 'ms', { most: 1000 });
    }
  });
