// Makes the voice of hands-free lessons. It needs Debian's flite and sox. Run it from the project's root.
import { Buffer } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { runnerImport } from 'vite';
import { createMp3Encoder } from 'wasm-media-encoders';

const FOLDER = 'src/practice/hands-free';
const VOICE = process.argv[2] ?? 'rms';
const [RATE, KILOBITS] = [16_000, 32];
// A word on its own is easier to catch when it is said slowly.
const SLOWNESS = 1.15;
// Where flite would guess wrong, in its own phones.
const PHONES = {
  A: 'ey1',
  alfa: 'ae1 l f ax',
  juliett: 'jh uw1 l iy0 eh1 t',
  lima: 'l iy1 m ax',
  papa: 'p aa1 p ax',
  prosign: 'p r ow1 s ay1 n',
  'close bracket': 'k l ow1 z b r ae1 k ih0 t',
  read: 'r iy1 d',
  use: 'y uw1 z',
  us: 'ah1 s',
  wind: 'w ih1 n d',
};

const { PHRASES } = (await runnerImport(`./${FOLDER}/speech.ts`, { configFile: false })).module;
const scratch = mkdtempSync(join(tmpdir(), 'sidetone-'));
const encoder = await createMp3Encoder();

function speak(phrase) {
  const wav = join(scratch, 'phrase.wav');
  const what = PHONES[phrase] ? ['-p', `pau ${PHONES[phrase]} pau`] : ['-t', `${phrase}.`];
  execFileSync('flite', ['-voice', VOICE, '--setf', `duration_stretch=${SLOWNESS}`, ...what, '-o', wav]);
  const trim = 'silence 1 0.005 0.2% fade t 0.004 reverse';
  const effects = `rate ${RATE} norm -3 ${trim} ${trim}`;
  const bytes = execFileSync('sox', ['-R', wav, '-t', 'f32', '-', ...effects.split(' ')]);
  return new Float32Array(Uint8Array.from(bytes).buffer);
}

function encode(samples) {
  encoder.configure({ channels: 1, sampleRate: RATE, outputSampleRate: RATE, bitrate: KILOBITS });
  return Buffer.concat([Buffer.from(encoder.encode([samples])), Buffer.from(encoder.finalize())]);
}

const clips = [...new Set(Object.values(PHRASES).flat())].map((phrase) => {
  const samples = speak(phrase);
  return { phrase, frames: samples.length, mp3: encode(samples) };
});
rmSync(scratch, { recursive: true });
const index = JSON.stringify(clips.map(({ phrase, mp3, frames }) => [phrase, mp3.length, frames]));
writeFileSync(`${FOLDER}/voice.bin`, Buffer.concat([Buffer.from(`${index}\n`), ...clips.map(({ mp3 }) => mp3)]));
