import { expect, test } from '@playwright/test';
import { findMarks, spell } from '../support/measure.js';
import { startOrca } from '../support/orca.js';
import { serveApp } from '../support/server.js';
import { startSoundCard } from '../support/sound-card.js';

// Orca names each key, and its own changes of mode.
const ECHO = /^(.|return|escape|tab|space|number|left (shift|control)|(Focus|Browse) mode)$/;

test('with Orca, one can translate, play, hear what was skipped, use a sheet and practise', async () => {
  test.setTimeout(400_000);
  // Orca's voice goes to a sound card of its own, so that the Morse is heard alone.
  const [server, card, voice] = await Promise.all([serveApp(), startSoundCard(), startSoundCard()]);
  const orca = await startOrca(voice.env, server.url, card.env.PULSE_SERVER);
  const press = async (keys: string) => (await orca.press(...keys.split(' '))).filter((words) => !ECHO.test(words));
  const back = (times: number) => press(Array(times).fill('shift+Tab').join(' '));
  const ahead = (times: number) => press(Array(times).fill('Tab').join(' '));
  try {
    await orca.page.getByText('Ready offline').waitFor();
    expect(await orca.listen()).toEqual(expect.arrayContaining(['Text entry Type your name.', 'Ready offline.']));

    await test.step('typing and playing are not talked over', async () => {
      expect(await press('h i')).toEqual([]);
      expect(await press('ctrl+Return')).toEqual([]);
      expect(spell(findMarks(card.recording()), 20)).toBe('.... ..');
    });

    await test.step('what was skipped is said once, and the tape spells the rest', async () => {
      expect(await press('numbersign')).toEqual(['No Morse code, so not sent: #']);
      expect(await press('t')).toEqual([]);
      expect(await ahead(1)).toEqual(['Tape List with 3 items', 'H, dot dot dot dot.']);
      expect(await press('Right')).toEqual(['I, dot dot, end of word.']);
    });

    await test.step('after Clear, letters are typed and not taken for commands', async () => {
      expect((await back(3)).at(-1)).toBe('Clear push button.');
      expect(await press('Return')).toEqual(['Text entry Type your name.', 'Cleared.']);
      expect(await press('k b')).toEqual([]);
      await expect(orca.page.locator('#text-box')).toHaveValue('kb');
    });

    await test.step('a sheet is heard to open, and its button to get the focus back', async () => {
      expect((await back(6)).at(-1)).toBe('Settings push button.');
      for (const close of ['Escape', 'shift+Tab Return']) {
        expect(await press('Return')).toEqual([expect.stringMatching(/^(Settings )?dialog$/), 'Close push button.']);
        expect(await ahead(1)).toEqual(['Speed horizontal slider 20 WPM.']);
        expect((await press(close)).at(-1)).toBe('Settings push button.');
      }
    });

    await test.step('a practice letter gets its verdict, and nothing gives it away', async () => {
      expect((await ahead(3)).at(-1)).toBe('Practise link.');
      expect(await press('Return')).toEqual(['Practise receiving.']);
      expect((await ahead(8)).slice(-2)).toEqual(['Hear M, dash dash push button.', 'Start push button.']);
      const earlier = findMarks(card.recording()).length;
      expect(await press('Return')).toEqual([
        'Your answer entry or type the letter.',
        'Enter with nothing typed repeats the sound.',
      ]);
      const letter = { '-.-': 'K', '--': 'M' }[spell(findMarks(card.recording()).slice(earlier), 20)];
      expect(await press('x')).toEqual([`Not quite. It was ${letter}, not X. Press Enter to go on.`]);
      const later = findMarks(card.recording()).length;
      expect(await press('Return')).toEqual([]);
      expect(await press(findMarks(card.recording()).length - later === 3 ? 'k' : 'm')).toEqual(['Right.']);
      expect(await press('Escape')).toContain('Round ended.');
    });
  } finally {
    await orca.close();
    card.close();
    voice.close();
    await server.close();
  }
});
