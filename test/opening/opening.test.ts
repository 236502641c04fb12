import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import '../../src/morse/alphabets/telegraph/books.js';
import { encode } from '../../src/morse/encoding/encode.js';
import { createMorseCodeText } from '../../src/morse/morse-code-text.js';
import { beginOpening, openingWorkflow } from '../../src/opening/opening.js';
import { wavHeader } from '../../src/signal/sound/wav.js';
import { legacyCases } from '../support/cases.js';

async function open(bytes: Uint8Array | string, limit = 1000) {
  const result = await openingWorkflow.run('identify', beginOpening(new Blob([bytes]), limit));
  if (result.status !== 'finished') throw result;
  return result.outcome;
}

const UNICODE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16 LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

describe.each(Object.entries(UNICODE))('%s', (_, save) => {
  const texts = [
    'E',
    'Hello\nworld',
    'Привет',
    'がんばれ',
    '今日は晴れです。\n',
    '한국 사람',
    'สวัสดี',
    'שלום',
    'é 👋',
    '2000 1000 3000',
  ];
  test.each(texts)('reads %j alike with or without a mark, and with any line ends', async (text) => {
    for (const mark of ['', '\ufeff']) {
      for (const lineEnd of ['\n', '\r\n', '\r']) {
        expect(await open(save(mark + text.replaceAll('\n', lineEnd)))).toMatchObject({
          kind: 'text',
          content: text,
          isGuess: false,
        });
      }
    }
  });

  test('tells Morse from text', async () => {
    expect(await open(save('·− −···\r\n'))).toMatchObject({ kind: 'morse', content: '·− −···\n' });
  });
});

test.each(legacyCases)('guesses $savedAs for $text', async ({ bytes, text }) => {
  expect(await open(bytes)).toMatchObject({ content: text, isGuess: true });
});

test('a legacy letter far into a file is found', async () => {
  const outcome = await open(Buffer.from(`${'plain words '.repeat(9000)}café`, 'latin1'), 200_000);
  expect(outcome.content.slice(-4)).toBe('café');
});

test('one damaged byte does not spoil a UTF-8 file', async () => {
  expect(await open(Buffer.concat([Buffer.from('Привет '), Buffer.of(0xe9)]))).toMatchObject({
    content: 'Привет \ufffd',
    isGuess: true,
  });
});

test('a terminal’s colour codes are not text', async () => {
  expect(await open('\x1b[1;32mok\x1b[0m')).toMatchObject({ content: 'ok' });
});

test('UTF-32 with a mark', async () => {
  expect(await open(Buffer.from(Uint32Array.of(0xfeff, 0x41, 0x1f44b).buffer))).toMatchObject({ content: 'A👋' });
});

test.each(['BMW for sale', 'GIF89a is a format', 'ID3 tags', 'MZ 250', 'old DOS file\x1a', 'ends in a NUL\0'])(
  '%j is text',
  async (text) => {
    expect(await open(text)).toMatchObject({ kind: 'text', content: text });
  },
);

test.each([
  ['%PDF-1.4\n1 0 obj', 'is a PDF document'],
  [readFileSync('public/icon-192.png'), 'is a picture (PNG)'],
  [readFileSync('public/icon.svg'), 'is a picture (SVG)'],
  ['{\\rtf1 hello}', 'RTF'],
  [Buffer.from(Array.from({ length: 4000 }, (_, index) => (index * index * 31 + index) % 251)), 'binary data'],
  ['a'.repeat(1001), 'more than 1,000 characters'],
  ['a'.repeat(5000), 'more than 1,000 characters'],
])('refusal %# says what the file is', async (bytes, reason) => {
  expect(await open(bytes)).toEqual({ kind: 'refused', reason: expect.stringContaining(reason) });
});

test.each([
  ['upright.mp4', 32],
  ['light.webm', 36],
  ['memo.opus', 36],
])('%s is no text, even if what follows its header reads as letters', async (name, headerBytes) => {
  const header = readFileSync(`test/fixtures/${name}`).subarray(0, headerBytes);
  expect(await open(Buffer.concat([header, Buffer.alloc(10_000, '75d75d', 'hex')]))).toEqual({ kind: 'audio' });
});

test('a recording goes to Listen, even one whose silence reads as letters', async () => {
  expect(await open(Buffer.concat([wavHeader(5000, 8000), Buffer.alloc(10_000, 0x80)]))).toEqual({ kind: 'audio' });
});

test('the limit counts characters, not bytes', async () => {
  expect(await open('👋'.repeat(1000))).toMatchObject({ kind: 'text' });
});

describe.each([{}, { dot: '·', dash: '−' }, { termSeparator: '\n' }])('Morse written with %j', (notation) => {
  test.each(['paris ', '中文', '뷁', '0', 'あ1a', 'e'])('opens again, for %j up to the limit', async (unit) => {
    const morse = `${createMorseCodeText(encode(unit.repeat(1000).slice(0, 1000)).message, notation)}\n`;
    expect(await open(morse)).toMatchObject({ kind: 'morse', content: morse });
  });

  test('opens again, for a single letter', async () => {
    expect(await open(`${createMorseCodeText(encode('S').message, notation)}\n`)).toMatchObject({ kind: 'morse' });
  });
});

test.each([10_001, 50_000])('Morse of %i letters is past its own limit, which is named', async (letters) => {
  expect(await open('.- '.repeat(letters))).toMatchObject({ reason: expect.stringContaining('30,000 characters') });
});

test('a text does not get the limit of Morse by starting with some', async () => {
  const outcome = await open('.- '.repeat(3000) + 'word '.repeat(20_000));
  expect(outcome).toMatchObject({ reason: expect.stringContaining('1,000 characters') });
});
