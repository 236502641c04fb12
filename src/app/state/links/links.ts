import { ALPHABET_NAMES } from '../../../morse/alphabets/alphabet-choice.js';
import {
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
import { withoutTrailingPunctuation } from '../navigation/trailing-punctuation.js';

/** The part of a link that gives the length of its text or Morse. */
export const LENGTH_PART = 'length';

export interface Link {
  readonly draft?: Draft;
  readonly settings: Partial<MessageSettings>;
  /** One sentence for each value that could not be used. */
  readonly problems: readonly string[];
}

/** Reads `#text=…&wpm=…`. A bad value counts as a missing one. */
export function readLink(fragment: string, currentWpm = DEFAULT_WPM): Link {
  const parts = new URLSearchParams(fragment.replace(/^#/, ''));
  const problems: string[] = [];
  const settings: { -readonly [Name in keyof MessageSettings]?: MessageSettings[Name] } = {};

  const readValue = (name: string): string => withoutTrailingPunctuation(parts.get(name)?.trim() ?? '');
  const ignore = (label: string, given: string, wanted: string): undefined =>
    void problems.push(`The link’s ${label} “${preview(given)}” is not ${wanted}, so it is ignored.`);
  const readNumber = (name: string, label: string, range: Range): number | undefined => {
    const given = readValue(name);
    if (!given) return undefined;
    const value = Number(given.replace(',', '.'));
    return isInRange(value, range) ? value : ignore(label, given, describeRange(range));
  };
  const wpm = readNumber('wpm', 'speed', WPM);
  if (wpm !== undefined) Object.assign(settings, { wpm, farnsworth: null, wordSpacing: 1 });
  const speed = wpm ?? currentWpm;
  const farnsworth = readNumber('farnsworth', 'overall speed', farnsworthRange(speed));
  if (farnsworth !== undefined) settings.farnsworth = farnsworth < speed ? farnsworth : null;
  const wordSpacing = readNumber('word-spacing', 'word spacing', WORD_SPACING);
  if (wordSpacing !== undefined) settings.wordSpacing = wordSpacing;
  const pitch = readNumber('pitch', 'pitch', PITCH);
  if (pitch !== undefined) settings.pitch = pitch;

  const alphabet = readValue('alphabet').toLowerCase();
  if (alphabet && ALPHABET_NAMES.includes(alphabet)) settings.alphabet = alphabet;
  else if (alphabet) ignore('alphabet', alphabet, 'one that Sidetone has');
  if (parts.has('plain')) settings.plainLetters = readValue('plain') === '1';

  const kind = parts.has('text') ? 'text' : 'morse';
  const content = parts.get(kind);
  if (content === null) return { settings, problems };
  if (isTooLong(content)) return { settings: {}, problems: [`The link was not opened. ${TOO_LONG}`] };
  // Sidetone's own links never end in their content, so one that was only edited by hand is not taken for cut.
  const isCut =
    [...parts.keys()].at(-1) === kind && parts.has(LENGTH_PART) && Number(parts.get(LENGTH_PART)) !== content.length;
  return { draft: { kind, content, ...(isCut && { incomplete: { cause: 'cut-link' } }) }, settings, problems };
}
