import { readFileSync } from 'node:fs';
import { seededRandom } from '../support/random.js';
import { callsign, morseOf, randomGroups, RIDDLES, withoutGaps } from '../support/riddles.js';
import { median, report } from './report.js';

const { solve } = await import(/* @vite-ignore */ `file://${process.cwd()}/dist/lib/solve.js`);
const { encode } = await import(/* @vite-ignore */ `file://${process.cwd()}/dist/lib/index.js`);

// Written by a model that had not seen the solver. Only the offer of other alphabets was tuned on the ordinary texts.
const linesOf = (name: string) => readFileSync(`test/fixtures/${name}.txt`, 'utf8').trim().split(/\r?\n/);
const PHRASES = linesOf('everyday-phrases');
const ORDINARY = linesOf('ordinary-texts');

const share = (results: boolean[]) => (100 * results.filter(Boolean).length) / results.length;
const isAmong = (input: string, text: string, limit: number) =>
  solve(input, { limit }).some((reading) => reading.text === text);

export function run(): void {
  const start = performance.now();
  solve(withoutGaps(PHRASES[0]));
  report('The first riddle, with the dictionaries to unpack', performance.now() - start, 'ms');
  riddles();
  falseOffers();
  alphabetOffers('other-alphabets');
  alphabetOffers('other-alphabets-held-out');
  speed();
}

function riddles(): void {
  const random = seededRandom('riddles');
  const all = Object.entries(RIDDLES).flatMap(([kind, hide]) => {
    const solved = PHRASES.map((text) => isAmong(hide(text, random), text, 1));
    report(`  ${kind}`, share(solved), '%');
    return solved;
  });
  report(`Riddles with gaps that are solved first, of ${all.length}`, share(all), '%', { least: 95 });
  const within = (limit: number) => share(PHRASES.map((text) => isAmong(withoutGaps(text), text, limit)));
  report(`Phrases without gaps in the first five, of ${PHRASES.length}`, within(5), '%', { least: 75 });
  report('  first', within(1), '%');
}

function falseOffers(): void {
  const random = seededRandom('no riddles');
  const texts = {
    'ordinary texts': [...ORDINARY, ...PHRASES],
    callsigns: Array.from({ length: 500 }, () => callsign(random)),
    'groups of four digits': Array.from({ length: 500 }, () =>
      Array.from({ length: random.whole(2, 4) }, () => String(random.whole(0, 9999)).padStart(4, '0')).join(' '),
    ),
    'random groups': Array.from({ length: 500 }, () => randomGroups(random)),
  };
  const isOffered = (input: string) => solve(input)[0]?.isClearlyBetter === true;
  for (const [kind, list] of Object.entries(texts)) {
    report(`Offers for ${list.length} ${kind}, as text`, share(list.map(isOffered)), '%', { most: 0.99 });
    report(`Offers for the same ${kind}, as Morse`, share(list.map((text) => isOffered(morseOf(text)))), '%', {
      most: 0.99,
    });
  }
}

/** Each line of the file is an alphabet's name and a sentence. Both files were written by a model; only the first was tuned on. */
function alphabetOffers(file: string): void {
  const sentences = linesOf(file).map((line) => {
    const [alphabet] = line.split(' ', 1);
    const { message } = encode(line.slice(alphabet.length), { alphabet });
    return { alphabet, message, isLatin: alphabet === 'international' };
  });
  const offerFor = (message, alphabet = 'auto') =>
    solve(message, { alphabet, limit: 1 }).find((best) => best.isClearlyBetter);
  // The marks of most Chinese sentences are the same in both books.
  const isSame = (one = '', other = '') =>
    one.replace('taiwanese', 'chinese') === other.replace('taiwanese', 'chinese');
  const others = sentences.filter(({ isLatin }) => !isLatin);
  const offered = others.map(({ message, alphabet }) => isSame(offerFor(message)?.alphabet, alphabet));
  report(`${file}: offers of the right alphabet, of ${others.length}`, share(offered), '%');
  const falsely = sentences.map(({ message, alphabet }) => offerFor(message, alphabet) !== undefined);
  report(`  offers when the alphabet is right already, of ${sentences.length}`, share(falsely), '%', { most: 0.99 });
}

function speed(): void {
  const random = seededRandom('long riddles');
  const forms = { 'without gaps': withoutGaps, ...RIDDLES };
  const times = Object.values(forms).map((hide) =>
    median(
      Array.from({ length: 9 }, () => {
        let text = '';
        while (withoutGaps(text).length < 200) text += ` ${random.pick(PHRASES).split(' ').at(-1)}`;
        const input = hide(text, random);
        const start = performance.now();
        solve(input);
        return performance.now() - start;
      }),
    ),
  );
  report('200 marks without gaps, median of 9', times[0], 'ms', { most: 100 });
  report('200 marks in the slowest form of riddle', Math.max(...times), 'ms', { most: 100 });
}
