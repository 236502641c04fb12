import { decode } from '../../src/morse/decoding/decode.js';
import { MorseListener } from '../../src/signal/listen/listener.js';
import { BAND_RATE, clipsOf, CONDITIONS, errorRate, makeClip, makeText, NOISES } from '../support/band.js';
import { seededRandom } from '../support/random.js';
import { quantile, report } from './report.js';

// Nothing was tuned on this seed. SEED=anything gives other clips.
const SEED = process.env.SEED ?? 'held-out';
const CLIPS = 48;
const doubts = { right: 0, wrong: 0, rightMarked: 0, wrongMarked: 0 };

export function run(): void {
  const total = { audio: 0, spent: 0 };
  for (const [condition, [target]] of Object.entries(CONDITIONS)) {
    const before = { ...total };
    const pairs = [...clipsOf(condition, SEED, CLIPS)].map(({ text, samples }) => {
      const heard = listen(samples, total);
      countDoubts(text, heard);
      return [text, heard.text] as const;
    });
    const speed = (total.audio - before.audio) / (total.spent - before.spent);
    report(`Character errors: ${condition} (${speed.toFixed(0)} × real time)`, errorRate(pairs), '%', { most: target });
  }
  report('Speed over all of those, on one core', total.audio / total.spent, '× real time', { least: 50 });
  report(`Wrong letters that are marked doubtful, of ${doubts.wrong}`, (100 * doubts.wrongMarked) / doubts.wrong, '%');
  report(`Right letters that are marked so, of ${doubts.right}`, (100 * doubts.rightMarked) / doubts.right, '%');
  for (const [kind, [target, settings]] of Object.entries(NOISES)) {
    const spent = { audio: 0, spent: 0 };
    const texts = Array.from({ length: 40 }, (_, index) => {
      const random = seededRandom(`${SEED}/${index}`);
      return listen(makeClip(settings(random), random).samples, spent).text;
    });
    const speed = (spent.audio / spent.spent).toFixed(0);
    report(`Characters a minute from 20 minutes of ${kind} (${speed} ×)`, texts.join('').length / 20, '', {
      most: target,
    });
  }
  delays();
  memory();
}

function listen(samples: Float32Array, total: { audio: number; spent: number }) {
  const start = performance.now();
  const listener = new MorseListener({ sampleRate: BAND_RATE });
  listener.push(samples);
  const { text, positions } = decode(listener.finish());
  total.spent += (performance.now() - start) / 1000;
  total.audio += samples.length / BAND_RATE;
  return { text, letters: positions.map(({ letter }) => letter), details: listener.details };
}

/** A letter is right if it is in the longest run of letters that both texts have in order. */
function countDoubts(sent: string, { letters, details }: ReturnType<typeof listen>): void {
  const wanted = sent.replaceAll(' ', '');
  const common = Array.from({ length: letters.length + 1 }, () => Array(wanted.length + 1).fill(0));
  for (let heard = letters.length; heard--;) {
    for (let at = wanted.length; at--;) {
      common[heard][at] =
        letters[heard] === wanted[at]
          ? common[heard + 1][at + 1] + 1
          : Math.max(common[heard + 1][at], common[heard][at + 1]);
    }
  }
  for (let heard = 0, at = 0; heard < letters.length;) {
    const isRight = letters[heard] === wanted[at];
    if (!isRight && at < wanted.length && common[heard][at + 1] >= common[heard + 1][at]) at++;
    else {
      doubts[isRight ? 'right' : 'wrong']++;
      if (details[heard++].isDoubtful) doubts[isRight ? 'rightMarked' : 'wrongMarked']++;
      if (isRight) at++;
    }
  }
}

/** In the stream's own time: from a letter's end until the text is right up to it, and until that is final. */
function delays(): void {
  const [shown, final] = [[], []];
  for (let index = 0; index < 6; index++) {
    const { text, marks, samples } = makeClip({ wpm: 20, snr: 6 }, seededRandom(`${SEED}/delay/${index}`));
    const [letters, ends] = [
      text.replaceAll(' ', ''),
      marks.filter(({ endsLetter }) => endsLetter).map(({ end }) => end),
    ];
    const listener = new MorseListener({ sampleRate: BAND_RATE });
    let [shownCount, finalCount] = [0, 0];
    for (let at = 0; at < samples.length;) {
      listener.push(samples.subarray(at, (at += 400)));
      const read = decode(listener.message).text.replaceAll(' ', '');
      while (shownCount < letters.length && read.startsWith(letters.slice(0, shownCount + 1)))
        shown.push(at / BAND_RATE - ends[shownCount++]);
      while (finalCount < Math.min(letters.length, read.length - listener.tentative))
        final.push(at / BAND_RATE - ends[finalCount++]);
    }
    if (shownCount < letters.length) shown.push(Infinity);
  }
  report(`A letter's end to its text at 20 WPM, worst of ${shown.length}`, Math.max(...shown), 's', { most: 2 });
  report('  until it is final, 90th percentile', quantile(final, 0.9), 's');
}

function memory(): void {
  const random = seededRandom(SEED);
  const listener = new MorseListener({ sampleRate: BAND_RATE });
  const usedAfter = (minutes: number) => {
    for (let heard = 0; heard < minutes * 60 * BAND_RATE;) {
      const { samples } = makeClip({ text: makeText(random), wpm: 20, pitch: 600, snr: 3 }, random);
      listener.push(samples);
      heard += samples.length;
    }
    globalThis.gc();
    globalThis.gc();
    return (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 1e6;
  };
  const early = usedAfter(5);
  report('Memory growth over an hour of streaming, text included', usedAfter(60) - early, 'MB', { most: 2 });
}
