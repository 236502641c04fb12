import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { decode } from '../../src/morse/decoding/decode.js';
import { KeyingSession } from '../../src/practice/keying-session.js';
import { standardMarks } from '../support/measure.js';

const [K, M, PARIS] = ['-.-', '--', '.--. .- .-. .. ...'];

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const wait = (seconds: number) => vi.advanceTimersByTime(Math.round(1000 * seconds));
const now = () => Date.now() / 1000;

/** Makes a session whose random numbers are `numbers` and then zeros, and records all that it reports. */
function setUp(numbers: number[] = []) {
  const reported = { text: '', letters: [] as string[], attempts: [] as string[], changes: 0 };
  const session = new KeyingSession({
    key: { wpm: 15, usesKeyer: false },
    random: () => numbers.shift() ?? 0,
    startTimer(delay, callback) {
      const timer = setTimeout(callback, 1000 * delay);
      return () => clearTimeout(timer);
    },
    listener: {
      onMessage: (message) => (reported.text = decode(message).text),
      onLettersEnded: (letters) => reported.letters.push(letters.join('')),
      onAttemptScored: (pairs) =>
        reported.attempts.push(pairs.map(({ sent = '_', copied = '_' }) => sent + copied).join(' ')),
      onChange: () => reported.changes++,
    },
  });
  /** Works a straight key with perfect timing, and returns at the last release. */
  const key = (morse: string, wpm = 15) => {
    const origin = now();
    for (const { start, end } of standardMarks(morse, wpm)) {
      wait(origin + start - now());
      session.stopWaiting();
      wait(end - start);
      session.addMark({ start: origin + start, end: origin + end });
    }
  };
  return { session, reported, key };
}

describe('free keying', () => {
  test('reports the text and a change at every mark, and measures the timing', () => {
    const { session, reported, key } = setUp();
    expect(session.timing).toBeUndefined();
    key(PARIS, 20);
    expect(reported).toEqual({ text: 'PARIS', letters: [], attempts: [], changes: 14 });
    expect(session.timing).toMatchObject({ wpm: expect.closeTo(20, 6), dashRatio: expect.closeTo(3, 6) });
  });

  test('reports the new letters after each silence of 1.4 seconds', () => {
    const { reported, key } = setUp();
    key(PARIS);
    wait(1.399);
    expect(reported.letters).toEqual([]);
    wait(0.001);
    expect(reported.letters).toEqual(['PARIS']);
    key(K);
    wait(60);
    expect(reported).toMatchObject({ text: 'PARIS K', letters: ['PARIS', 'K'] });
  });

  test('does not end a word while the key is down', () => {
    const { session, reported, key } = setUp();
    key(K);
    session.stopWaiting();
    wait(60);
    expect(reported.letters).toEqual([]);
    session.waitForEndOfWord();
    wait(1.4);
    expect(reported.letters).toEqual(['K']);
  });

  test('discards the marks of a shortcut, and has no word to end', () => {
    const { session, reported, key } = setUp();
    key(K);
    wait(2);
    const shortcutStart = now();
    key('.');
    expect(reported.text).toBe('K E');
    session.discardMarksSince(shortcutStart);
    wait(60);
    expect(reported).toMatchObject({ text: 'K', letters: ['K'] });
  });

  test('begins a new word with another key, and trusts a keyer’s speed even after Clear', () => {
    const { session, reported, key } = setUp();
    key(K);
    // At 5 WPM a dot lasts 0.24 s, as the dashes of that K did.
    session.setKey({ wpm: 5, usesKeyer: true });
    key('.', 5);
    expect(reported.text).toBe('K E');
    session.clear();
    key('.', 5);
    expect(reported.text).toBe('E');
  });

  test('measures only the latest 300 marks and gaps', () => {
    const { session, key } = setUp();
    // PARIS has 28 marks and gaps, so eleven of them displace the first.
    for (const wpm of [10, ...Array<number>(11).fill(20)]) {
      session.setKey({ wpm, usesKeyer: true });
      key(PARIS, wpm);
    }
    expect(session.timing.wpm).toBeCloseTo(20, 6);
  });

  test('shares nothing with another session', () => {
    const [first, second] = [setUp(), setUp()];
    first.key(PARIS);
    second.key(K);
    expect([first.reported.text, second.reported.text]).toEqual(['PARIS', 'K']);
  });
});

describe('the word drill', () => {
  function setUpKmk() {
    const parts = setUp([0, 0.9, 0]);
    expect(parts.session.nextWord(['K', 'M'])).toEqual({ word: 'KMK', isGroup: true });
    return parts;
  }

  test('asks for a real word once the letters spell enough, and not for the same one twice running', () => {
    const { session } = setUp();
    const drills = [1, 2, 3].map(() => session.nextWord([...'KMURES']));
    expect(drills).toEqual(['RUM', 'MURK', 'RUM'].map((word) => ({ word, isGroup: false })));
  });

  test('scores each attempt by itself, and keeps the score until the next word', () => {
    const { session, reported, key } = setUpKmk();
    key(`${K} ${K} ${K}`);
    wait(1.4);
    key(`${K} ${M} ${K}`);
    wait(1.4);
    expect(reported).toMatchObject({ text: 'KKK KMK', letters: [], attempts: ['KK MK KK', 'KK MM KK'] });
    expect(session.drill.pairs).toEqual([...'KMK'].map((letter) => ({ sent: letter, copied: letter })));
    expect(session.nextWord(['K', 'M']).pairs).toBeUndefined();
  });

  test('waits 10 seconds for the rest of a word that is right so far', () => {
    const { reported, key } = setUpKmk();
    key(`${K} ${M}`);
    wait(9.999);
    expect(reported.attempts).toEqual([]);
    wait(0.001);
    expect(reported.attempts).toEqual(['KK MM K_']);
  });

  test('does not score what was keyed before the word was set', () => {
    const { session, reported, key } = setUp();
    key(PARIS);
    session.nextWord(['K', 'M']);
    wait(60);
    expect(reported).toMatchObject({ letters: [], attempts: [] });
  });

  test('drops an unfinished attempt when it ends', () => {
    const { session, reported, key } = setUpKmk();
    key(K);
    session.endDrill();
    wait(60);
    key(M);
    wait(60);
    expect(session.drill).toBeUndefined();
    expect(reported).toMatchObject({ letters: ['M'], attempts: [] });
  });

  test('keeps its word through Clear, and starts the attempt again', () => {
    const { session, reported, key } = setUpKmk();
    key(M);
    session.clear();
    key(`${K} ${M} ${K}`);
    wait(1.4);
    expect(reported.attempts).toEqual(['KK MM KK']);
  });
});

describe('Clear', () => {
  test('forgets the timing and the unfinished word, and starts a new message', () => {
    const { session, reported, key } = setUp();
    key(PARIS);
    const { changes } = reported;
    session.clear();
    wait(60);
    expect(session.timing).toBeUndefined();
    expect(reported).toMatchObject({ letters: [], changes: changes + 1 });
    key(K);
    expect(reported.text).toBe('K');
  });

  test('is undone by restoring the timing, without what was keyed in between', () => {
    const { session, reported, key } = setUp();
    key(PARIS, 20);
    const before = session.timing;
    const undo = session.clear();
    key(K, 8);
    undo();
    expect(session.timing).toEqual(before);
    key(K, 20);
    expect(reported.text).toBe('K');
    expect(session.timing.kinds.find(({ kind }) => kind === 'dash').count).toBe(4 + 2);
  });
});
