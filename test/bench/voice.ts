// PocketSphinx hears each clip as it is shipped, and chooses among all the phrases of its set.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PHRASES } from '../../src/practice/hands-free/speech.js';
import { seededRandom } from '../support/random.js';
import { clipsOf, VOICE_FILE } from '../support/voice.js';
import { report } from './report.js';

const MODEL = '/usr/share/pocketsphinx/model/en-us';
// Its dictionary spells these another way, or lacks them.
const SPELLINGS = {
  alfa: 'alpha',
  juliett: 'juliet',
  prosign: 'pro sign',
  semicolon: 'semi colon',
  ampersand: 'amp er sand',
};

export async function run(): Promise<void> {
  report('The voice’s clips', statSync(VOICE_FILE).size / 1000, 'kB', { most: 1000 });
  if (spawnSync('pocketsphinx_batch').error) return console.log('  Skipped: pocketsphinx checks the clips.');
  const sounds = new Map(
    readFileSync(`${MODEL}/cmudict-en-us.dict`, 'utf8')
      .split('\n')
      .map((line) => [line.split(' ')[0], line.split(' ').slice(1).join(' ')]),
  );
  const soundOf = (said: string) =>
    said
      .split(' ')
      .map((word) => sounds.get(word))
      .join(' ');
  for (const [set, all] of Object.entries(PHRASES)) {
    const saidOf = (phrase: string): string => SPELLINGS[phrase] ?? phrase.toLowerCase();
    const phrases = all.filter((phrase) =>
      saidOf(phrase)
        .split(' ')
        .every((word) => sounds.has(word)),
    );
    const heard = await recognise(phrases, phrases.map(saidOf));
    // Words that sound alike, such as SEA and SEE, count as one.
    const wrong = phrases.flatMap((phrase, at) =>
      soundOf(heard[at]) === soundOf(saidOf(phrase)) ? [] : `${phrase} as ${heard[at]}`,
    );
    report(`Recognised, of ${phrases.length} in the set "${set}" of ${all.length}`, phrases.length - wrong.length, '');
    if (wrong.length > 0) console.log(`    ${wrong.join(', ')}`);
  }
}

async function recognise(phrases: string[], choices: string[]): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'sidetone-'));
  const random = seededRandom('floor');
  const margin = 4000;
  [...(await clipsOf(phrases)).values()].forEach((clip, index) => {
    // It cannot cope with perfect silence.
    const padded = Int16Array.from(
      { length: clip.length + 2 * margin },
      (_, at) => 30_000 * (clip[at - margin] ?? 0) + 8 * random.gauss(),
    );
    writeFileSync(join(folder, `${index}.raw`), padded);
  });
  writeFileSync(join(folder, 'list'), phrases.map((_, index) => `${index}\n`).join(''));
  writeFileSync(join(folder, 'grammar'), `#JSGF V1.0;\ngrammar set;\npublic <phrase> = ${choices.join(' | ')};\n`);
  const line = `-adcin yes -cepdir . -cepext .raw -ctl list -jsgf grammar -bestpath no -hyp heard -hmm ${MODEL}/en-us -dict ${MODEL}/cmudict-en-us.dict`;
  spawnSync('pocketsphinx_batch', line.split(' '), { cwd: folder, stdio: 'ignore' });
  const heard = readFileSync(join(folder, 'heard'), 'utf8').split('\n');
  rmSync(folder, { recursive: true });
  return heard.map((result) => result.replace(/ ?\(.*/, ''));
}
