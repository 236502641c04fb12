import { WPM, type Hertz, type Seconds } from '../../morse/timing/ranges.js';
import { createTiming, measureSymbol, type SpeedOptions } from '../../morse/timing/timing.js';
import { sentLettersOf, symbolOfLetter } from '../letters.js';
import { HOMOPHONES } from './homophones.js';
import type { Item } from './items.js';
import { phrasesFor } from './speech.js';
import { LESSON_RATE } from './voice.js';

export interface Style extends Required<SpeedOptions> {
  readonly pitch: Hertz;
  readonly minutes: number;
  readonly thinkTime: Seconds;
  /** Each item comes fast first, and slows to the learner's speed. */
  readonly races: boolean;
  /** The learner sends the item, in the head or on a key, and then hears it. */
  readonly speaksFirst: boolean;
  /** A, B, C in place of Alfa, Bravo, Charlie. */
  readonly usesNames: boolean;
}

/** `seconds` is how long a sound has before the next, and is a whole number of samples. */
export type Sound = { readonly seconds: Seconds } & (
  | { readonly kind: 'silence' | 'chime' }
  | { readonly kind: 'morse'; readonly text: string; readonly speed: SpeedOptions }
  | { readonly kind: 'speech'; readonly phrase: string }
);

/** One item's place in a lesson. */
export interface Turn {
  readonly text: string;
  readonly start: Seconds;
  readonly spokenAt: Seconds;
}

/** All that a lesson holds, in order. */
export interface Script {
  readonly pitch: Hertz;
  readonly sounds: readonly Sound[];
  readonly turns: readonly Turn[];
  readonly duration: Seconds;
}

export const CHIME: Seconds = 0.4;

const PAUSE: Seconds = 1;
const BETWEEN_LETTERS: Seconds = 0.12;
/** Room for the last mark's fall. */
const TAIL: Seconds = 0.01;
const RACE = [1.5, 1.33, 1.17, 1];

/** Whole turns, until the time is filled. `lengthOf` gives the length of a phrase's clip. */
export function writeScript(items: Iterator<Item, never>, style: Style, lengthOf: (phrase: string) => Seconds): Script {
  const sounds: Sound[] = [];
  const turns: Turn[] = [];
  let frames = 0;
  const add = (more: readonly Sound[]): Seconds => {
    const start = frames / LESSON_RATE;
    for (const sound of more) {
      const length = Math.round(sound.seconds * LESSON_RATE);
      if (length > 0) sounds.push({ ...sound, seconds: length / LESSON_RATE });
      frames += length;
    }
    return start;
  };
  while (frames < 60 * style.minutes * LESSON_RATE) {
    const item = items.next().value;
    const { before, after } = aroundTheAnswer(item.text, style);
    const start = add([silence(PAUSE), ...before]);
    const spokenAt = add([...speechFor(item, style.usesNames, lengthOf), ...after, silence(PAUSE)]);
    add([{ kind: 'chime', seconds: CHIME }]);
    turns.push({ text: item.text, start, spokenAt });
  }
  return { pitch: style.pitch, sounds, turns, duration: frames / LESSON_RATE };
}

function aroundTheAnswer(text: string, style: Style): Record<'before' | 'after', Sound[]> {
  const { wpm, farnsworth, wordSpacing, thinkTime, races, speaksFirst } = style;
  const between = silence(wordSpacing * Math.max(PAUSE, createTiming({ wpm, farnsworth }).termSeparator));
  const morse = (races ? RACE : [1]).map((haste) => morseOf(text, style, haste));
  const asking = morse.flatMap((sounds) => [between, ...sounds]).slice(1);
  if (!speaksFirst) return { before: [...asking, silence(thinkTime)], after: [silence(PAUSE), ...morse[0]] };
  // There is time to send it, besides the time to think.
  const toSend = morseOf(text, style, 1).reduce((sum, { seconds }) => sum + seconds, 0);
  return { before: [], after: [silence(thinkTime + toSend), ...asking] };
}

/** A sound for each letter, since letters recur where groups do not, and what recurs is stored once. */
function morseOf(text: string, { wpm, farnsworth }: Style, haste: number): Sound[] {
  const fast = Math.min(WPM.max, haste * wpm);
  const speed = { wpm: fast, farnsworth: Math.min(fast, haste * farnsworth) };
  const timing = createTiming(speed);
  return sentLettersOf(text)
    .flatMap((letter): Sound[] => [
      silence(timing.symbolSeparator - TAIL),
      { kind: 'morse', text: letter, speed, seconds: measureSymbol(symbolOfLetter(letter), timing) + TAIL },
    ])
    .slice(1);
}

function speechFor({ text, isWord }: Item, usesNames: boolean, lengthOf: (phrase: string) => Seconds): Sound[] {
  const spelling = sentLettersOf(text).flatMap((letter) => phrasesFor(letter, usesNames) ?? []);
  const phrases = isWord ? [text.toLowerCase(), ...(HOMOPHONES.has(text) ? spelling : [])] : spelling;
  return phrases
    .flatMap((phrase): Sound[] => [silence(BETWEEN_LETTERS), { kind: 'speech', phrase, seconds: lengthOf(phrase) }])
    .slice(1);
}

function silence(seconds: Seconds): Sound {
  return { kind: 'silence', seconds };
}
