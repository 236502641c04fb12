import { ALPHABET_NAMES } from '../../../morse/alphabets/alphabet-choice.js';
import {
  DEFAULT_PITCH,
  DEFAULT_WPM,
  describeRange,
  farnsworthRange,
  isInRange,
  PITCH,
  WORD_SPACING,
  WPM,
  type Range,
} from '../../../morse/timing/ranges.js';
import { preview } from '../../wording/phrases.js';
import { isTooLong, TOO_LONG, type Draft, type MessageSettings } from '../messages/message.js';

export interface Link {
  readonly draft?: Draft;
  readonly settings: Partial<MessageSettings>;
  /** One sentence for each value that could not be used. */
  readonly problems: readonly string[];
}

/** Reads `#text=…&wpm=…`. A bad value falls back to its default. */
export function readLink(fragment: string, currentWpm = DEFAULT_WPM): Link {
  const parts = new URLSearchParams(fragment.replace(/^#/, ''));
  const problems: string[] = [];
  const settings: { -readonly [Name in keyof MessageSettings]?: MessageSettings[Name] } = {};

  const readNumber = (name: string, label: string, range: Range, fallback: number): number | undefined => {
    const given = parts.get(name)?.trim();
    if (!given) return undefined;
    const value = Number(given.replace(',', '.'));
    if (isInRange(value, range)) return value;
    problems.push(`The link’s ${label} “${preview(given)}” is not ${describeRange(range)}, so ${fallback} is used.`);
    return fallback;
  };
  const wpm = readNumber('wpm', 'speed', WPM, DEFAULT_WPM);
  if (wpm !== undefined) Object.assign(settings, { wpm, farnsworth: null, wordSpacing: 1 });
  const speed = wpm ?? currentWpm;
  const farnsworth = readNumber('farnsworth', 'overall speed', farnsworthRange(speed), speed);
  if (farnsworth !== undefined) settings.farnsworth = farnsworth < speed ? farnsworth : null;
  const wordSpacing = readNumber('word-spacing', 'word spacing', WORD_SPACING, 1);
  if (wordSpacing !== undefined) settings.wordSpacing = wordSpacing;
  const pitch = readNumber('pitch', 'pitch', PITCH, DEFAULT_PITCH);
  if (pitch !== undefined) settings.pitch = pitch;

  const alphabet = parts.get('alphabet')?.trim().toLowerCase();
  if (alphabet) {
    settings.alphabet = ALPHABET_NAMES.includes(alphabet) ? alphabet : 'auto';
    if (settings.alphabet !== alphabet) {
      problems.push(`The link’s alphabet “${preview(alphabet)}” is not one that Sidetone has, so it is detected.`);
    }
  }
  if (parts.has('plain')) settings.plainLetters = parts.get('plain') === '1';

  const kind = parts.has('text') ? 'text' : 'morse';
  const content = parts.get(kind);
  if (content === null) return { settings, problems };
  if (isTooLong(content)) return { settings: {}, problems: [`The link was not opened. ${TOO_LONG}`] };
  return { draft: { kind, content }, settings, problems };
}
