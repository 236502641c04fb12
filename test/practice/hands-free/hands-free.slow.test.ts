import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HOMOPHONES } from '../../../src/practice/hands-free/homophones.js';
import { generateItems, type Learner } from '../../../src/practice/hands-free/items.js';
import { mp3Of } from '../../../src/practice/hands-free/lesson-file.js';
import { phrasesIn, renderSound } from '../../../src/practice/hands-free/mix.js';
import { writeScript, type LessonOptions } from '../../../src/practice/hands-free/script.js';
import { PHRASES, phrasesFor } from '../../../src/practice/hands-free/speech.js';
import { courseOf, COURSES } from '../../../src/practice/courses.js';
import type { Round } from '../../../src/practice/round.js';
import { seededRandom } from '../../support/random.js';
import { clipsOf, decodeMp3, lengthOfClip, transcribe, VOICE_FILE } from '../../support/voice.js';

const STYLE: LessonOptions = {
  ...{ wpm: 20, farnsworth: 10, wordSpacing: 1, pitch: 600 },
  ...{ minutes: 0.01, thinkTime: 2, races: false, speaksFirst: false, usesNames: false },
};
const CANDIDATES = ['kilo', 'mike', 'five', 'nine', 'K', 'M', 'prosign', 'alfa', 'romeo', 'sierra', 'make', 'mark'];

function* repeating(text: string, isWord: boolean): Generator<{ text: string; isWord: boolean }, never> {
  for (;;) yield { text, isWord };
}

async function render(text: string, style: Partial<LessonOptions> = {}, isWord = false) {
  const script = writeScript(repeating(text, isWord), { ...STYLE, ...style }, lengthOfClip);
  const clips = await clipsOf(phrasesIn(script));
  const samples = Float32Array.from(script.sounds.flatMap((sound) => [...renderSound(sound, script.pitch, clips)]));
  return { script, clips, samples, heard: await transcribe(samples, CANDIDATES) };
}

const shown = (heard: { what: string }[]) => heard.map(({ what }) => what).join(' | ');

test('a turn is the Morse, time to think, the answer, the Morse again and a chime', async () => {
  const { script, heard } = await render('K5');
  expect(shown(heard)).toBe('-.- at 20 | ..... at 20 | kilo | five | -.- at 20 | ..... at 20 | chime');
  const pauses = heard.slice(1).map(({ start }, index) => start - heard[index].end);
  expect([pauses[1], pauses[3], pauses[5]].map(Math.round)).toEqual([2, 1, 1]);
  expect(heard[2].start).toBeCloseTo(script.turns[0].spokenAt, 1);
});

test.each([
  ['a word is said whole', 'MAKE', {}, /^-- at 20 \| .- at 20 \| -.- at 20 \| . at 20 \| make \| -- /],
  ['a prosign is spelled', '<AR>', {}, '.-.-. at 20 | prosign | alfa | romeo | .-.-. at 20 | chime'],
  ['names can be chosen', 'K', { usesNames: true }, '-.- at 20 | K | -.- at 20 | chime'],
  ['speech can come first', 'K', { speaksFirst: true }, 'kilo | -.- at 20 | chime'],
  [
    'a race slows down',
    'K',
    { races: true },
    '-.- at 30 | -.- at 27 | -.- at 23 | -.- at 20 | kilo | -.- at 30 | chime',
  ],
  ['a race keeps to 60 WPM', 'K', { races: true, wpm: 48 }, /^-.- at 60 \| -.- at 60 \| -.- at 56 \| -.- at 48 /],
])('%s', async (_, text, style, wanted) => {
  expect(shown((await render(text, style, text === 'MAKE')).heard)).toMatch(wanted);
});

test.each([
  [20, 20, 0.18],
  [20, 10, 0.654],
  [60, 60, 0.06],
])('at %i and %i WPM, the letters of a group are %f s apart', (wpm, farnsworth, gap) => {
  const { sounds, pitch } = writeScript(repeating('TTT', false), { ...STYLE, wpm, farnsworth }, lengthOfClip);
  const asking = sounds.slice(
    0,
    sounds.findIndex(({ kind }) => kind === 'speech'),
  );
  const samples = asking.flatMap((sound) => [...renderSound(sound, pitch, new Map())]);
  const loud = samples.flatMap((sample, frame) => (Math.abs(sample) > 0.01 ? frame / 16_000 : []));
  const starts = loud.filter((time, index) => index === 0 || time - loud[index - 1] > 0.01);
  const period = expect.closeTo(3.6 / wpm + gap, 3);
  expect([starts[1] - starts[0], starts[2] - starts[1], starts.length]).toEqual([period, period, 3]);
});

test('the MP3 holds the same at the same places', async () => {
  const { script, clips, heard } = await render('M', { minutes: 0.2 });
  const pieces = [];
  for await (const piece of mp3Of(script, clips, () => undefined)) pieces.push(Buffer.from(piece));
  const again = await transcribe(await decodeMp3(Buffer.concat(pieces)), CANDIDATES);
  expect(shown(again)).toBe(Array(2).fill('-- at 20 | mike | -- at 20 | chime').join(' | '));
  again.forEach(({ start }, index) => expect(Math.abs(start - heard[index].start)).toBeLessThan(0.1));
});

test('the voice has a clip for every letter of every course and every word, within 1 MB', () => {
  const letters = COURSES.flatMap((course) => courseOf({ course, firstGroup: 'REA', ownOrder: '', ownSet: '' }).flat());
  const phrases = [...letters.flatMap((letter) => phrasesFor(letter, false)), ...Object.values(PHRASES).flat()];
  expect(phrases.filter((phrase) => !(lengthOfClip(phrase) > 0.1 && lengthOfClip(phrase) < 2))).toEqual([]);
  expect(phrasesFor('Ж', false)).toBeUndefined();
  expect(statSync(VOICE_FILE).size).toBeLessThan(1e6);
});

const LEARNER: Learner = { letters: [...'KMURESNAPT5'], newLetters: ['5'], history: [] };
const textsOf = (drill: Parameters<typeof generateItems>[1], learner = LEARNER, minutes = 30) => {
  const script = writeScript(
    generateItems(learner, drill, seededRandom('walk').unit),
    { ...STYLE, minutes },
    lengthOfClip,
  );
  expect(script.duration - 60 * minutes).toSatisfy((over: number) => over >= 0 && over < 20);
  return script.turns.map(({ text }) => text);
};

test.each([
  ['letters', /^[KMURESNAPT5]$/],
  ['groups', /^[KMURESNAPT5]{5}$/],
  ['words', /^([KMURESNAPT]{2,}|5)$/],
  ['callsigns', /^[KMURESNAPT]{1,2}5[KMURESNAPT]{2,3}$/],
] as const)('%s fill the time, from the lesson’s letters alone', (drill, shape) => {
  expect(textsOf(drill, LEARNER, 5).filter((text) => !shape.test(text))).toEqual([]);
});

test('a new letter that no word has comes between the words', () => {
  const texts = textsOf('words');
  expect(texts.filter((text) => text === '5').length / texts.length).toBeCloseTo(0.25, 1);
});

test.each([
  ['SEA', false, 'sea sierra echo alfa'],
  ['SEE', true, 'see S E E'],
  ['NIGHT', true, 'night N I G H T'],
  ['MAKE', false, 'make'],
])('%s is spelled out only if it sounds like another word', (word, usesNames, said) => {
  const { sounds } = writeScript(repeating(word, true), { ...STYLE, usesNames }, lengthOfClip);
  expect(sounds.flatMap((sound) => (sound.kind === 'speech' ? sound.phrase : [])).join(' ')).toBe(said);
});

test('every listed homophone is one of the trainer’s words', () => {
  expect([...HOMOPHONES].filter((word) => !PHRASES.words.includes(word.toLowerCase()))).toEqual([]);
});

test('groups stand in for callsigns that would need letters not yet taught', () => {
  const beginner = { letters: [...'KM'], newLetters: [...'KM'], history: [] };
  expect(textsOf('callsigns', beginner, 5).join('')).toMatch(/^[KM]+$/);
});

test('word spacing multiplies the gaps in a race', () => {
  const gapAt = (wordSpacing: number) =>
    writeScript(repeating('K', false), { ...STYLE, farnsworth: 20, races: true, wordSpacing }, lengthOfClip).sounds[2]
      .seconds;
  expect([1, 2].map(gapAt)).toEqual([1, 2]);
});

test('the voice is as loud as the tone, and never clips', async () => {
  const clips = await clipsOf(Object.values(PHRASES).flat());
  const speech = (phrase: string) => renderSound({ kind: 'speech', phrase, seconds: lengthOfClip(phrase) }, 600, clips);
  const peakOf = (samples: Float32Array) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
  const powerOf = (samples: Float32Array) => samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length;
  const tone = peakOf(renderSound({ kind: 'morse', text: 'T', speed: {}, seconds: 1 }, 600, clips)) ** 2 / 2;
  const voice = PHRASES.spelling.reduce((sum, phrase) => sum + powerOf(speech(phrase)), 0) / PHRASES.spelling.length;
  expect(Math.abs(10 * Math.log10(voice / tone))).toBeLessThan(2);
  expect(Math.max(...[...clips.keys()].map((phrase) => peakOf(speech(phrase))))).toBeLessThan(1);
});

test('weak letters come more often, and confused ones side by side', () => {
  const known = { sent: 30, right: 30, timed: 0, seconds: 0 };
  const letters = {
    ...Object.fromEntries(LEARNER.letters.map((letter) => [letter, known])),
    P: { ...known, right: 10 },
  };
  const history = [{ letters, confusions: { 'U A': 4, 'K Q': 9 } } as unknown as Round];
  const all = textsOf('letters', { ...LEARNER, history }).join('');
  const times = (pattern: RegExp) => all.match(pattern)?.length ?? 0;
  expect(times(/P/g)).toBeGreaterThan(2 * times(/E/g));
  expect(times(/UA|AU/g)).toBeGreaterThan(5 * times(/EN|NE/g) + 10);
});
