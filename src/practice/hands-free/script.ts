import { WPM, type Hertz, type Seconds } from '../../morse/timing/ranges.js';
import { createTiming, measureSymbol, type SpeedOptions } from '../../morse/timing/timing.js';
import { sentLettersOf, symbolOfLetter } from '../letters.js';
import { HOMOPHONES } from './homophones.js';
import type { LessonItem } from './items.js';
import { phrasesFor } from './speech.js';
import { LESSON_SAMPLE_RATE } from './voice.js';

export interface LessonOptions extends Required<SpeedOptions> {
  readonly pitch: Hertz;
  readonly minutes: number;
  readonly thinkTime: Seconds;
  /** With speed racing, each item is played fast first, and then repeated more slowly down to the learner's speed. */
  readonly races: boolean;
  /** The item is spoken first. The learner sends it, mentally or on a key, and then hears its Morse. */
  readonly speaksFirst: boolean;
  /** The voice says A, B and C instead of Alfa, Bravo and Charlie. */
  readonly usesNames: boolean;
}

/** `seconds` is the time from the start of this sound to the start of the next. It is a whole number of samples. */
export type LessonSound = { readonly seconds: Seconds } & (
  | { readonly kind: 'silence' | 'chime' }
  | { readonly kind: 'morse'; readonly text: string; readonly speed: SpeedOptions }
  | { readonly kind: 'speech'; readonly phrase: string }
);

/** The times at which one item starts and is spoken. */
export interface Turn {
  readonly text: string;
  readonly start: Seconds;
  readonly spokenAt: Seconds;
}

/** Everything that a lesson contains, in order. */
export interface LessonScript {
  readonly pitch: Hertz;
  readonly sounds: readonly LessonSound[];
  readonly turns: readonly Turn[];
  readonly duration: Seconds;
}

export const CHIME_DURATION: Seconds = 0.4;

const PAUSE: Seconds = 1;
const BETWEEN_LETTERS: Seconds = 0.12;
/** The time that is allowed for the last mark of a letter to fade out. */
const TAIL: Seconds = 0.01;
const RACE_SPEED_FACTORS = [1.5, 1.33, 1.17, 1];

/** Adds whole turns until the lesson is long enough. `lengthOf` gives the length of a phrase's clip. */
export function writeScript(
  items: Iterator<LessonItem, never>,
  options: LessonOptions,
  lengthOf: (phrase: string) => Seconds,
): LessonScript {
  const sounds: LessonSound[] = [];
  const turns: Turn[] = [];
  let frames = 0;
  const add = (more: readonly LessonSound[]): Seconds => {
    const start = frames / LESSON_SAMPLE_RATE;
    for (const sound of more) {
      const length = Math.round(sound.seconds * LESSON_SAMPLE_RATE);
      if (length > 0) sounds.push({ ...sound, seconds: length / LESSON_SAMPLE_RATE });
      frames += length;
    }
    return start;
  };
  while (frames < 60 * options.minutes * LESSON_SAMPLE_RATE) {
    const item = items.next().value;
    const { before, after } = soundsAroundSpeech(item.text, options);
    const start = add([silence(PAUSE), ...before]);
    const spokenAt = add([...speechFor(item, options.usesNames, lengthOf), ...after, silence(PAUSE)]);
    add([{ kind: 'chime', seconds: CHIME_DURATION }]);
    turns.push({ text: item.text, start, spokenAt });
  }
  return { pitch: options.pitch, sounds, turns, duration: frames / LESSON_SAMPLE_RATE };
}

function soundsAroundSpeech(text: string, options: LessonOptions): Record<'before' | 'after', LessonSound[]> {
  const { wpm, farnsworth, wordSpacing, thinkTime, races, speaksFirst } = options;
  const between = silence(wordSpacing * Math.max(PAUSE, createTiming({ wpm, farnsworth }).termSeparator));
  const morse = (races ? RACE_SPEED_FACTORS : [1]).map((speedFactor) => morseOf(text, options, speedFactor));
  const asking = morse.flatMap((sounds) => [between, ...sounds]).slice(1);
  if (!speaksFirst) return { before: [...asking, silence(thinkTime)], after: [silence(PAUSE), ...morse[0]] };
  // The learner gets time to send the item, as well as the time to think.
  const toSend = morseOf(text, options, 1).reduce((sum, { seconds }) => sum + seconds, 0);
  return { before: [], after: [silence(thinkTime + toSend), ...asking] };
}

/** Makes one sound for each letter. Letters recur much more than groups do, and a sound that recurs is stored once. */
function morseOf(text: string, { wpm, farnsworth }: LessonOptions, speedFactor: number): LessonSound[] {
  const fast = Math.min(WPM.max, speedFactor * wpm);
  const speed = { wpm: fast, farnsworth: Math.min(fast, speedFactor * farnsworth) };
  const timing = createTiming(speed);
  return sentLettersOf(text)
    .flatMap((letter): LessonSound[] => [
      silence(timing.symbolSeparator - TAIL),
      { kind: 'morse', text: letter, speed, seconds: measureSymbol(symbolOfLetter(letter), timing) + TAIL },
    ])
    .slice(1);
}

function speechFor(
  { text, isWord }: LessonItem,
  usesNames: boolean,
  lengthOf: (phrase: string) => Seconds,
): LessonSound[] {
  const spelling = sentLettersOf(text).flatMap((letter) => phrasesFor(letter, usesNames) ?? []);
  const phrases = isWord ? [text.toLowerCase(), ...(HOMOPHONES.has(text) ? spelling : [])] : spelling;
  return phrases
    .flatMap((phrase): LessonSound[] => [
      silence(BETWEEN_LETTERS),
      { kind: 'speech', phrase, seconds: lengthOf(phrase) },
    ])
    .slice(1);
}

function silence(seconds: Seconds): LessonSound {
  return { kind: 'silence', seconds };
}
