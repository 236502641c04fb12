import { expect, test } from 'vitest';
import { textOfMarkdown } from '../../../src/opening/markup/markdown.js';
import { beginOpening, openingWorkflow } from '../../../src/opening/opening.js';

async function open(content: string | Buffer, name = 'file.txt', changes = {}) {
  const result = await openingWorkflow.run('identify', {
    ...beginOpening(new File([content], name), 1000),
    ...changes,
  });
  if (result.status !== 'finished') throw result;
  return result.outcome;
}

const PAGE = `<!DOCTYPE html><html><head><title>Tab</title><style>p { color: red }</style></head>
<body><h1>Fish &amp; chips</h1><script>if (a < b) run()</script>
<p>At <b>si</b>x,
   sharp<br>73 <SK></p><p hidden>no</p><table><tr><td>a</td><td>b</td></tr></table></body></html>`;

test.each([
  ['a page', 'file.txt', PAGE, 'Fish & chips\nAt six, sharp\n73 <SK>\na  b', /HTML/],
  ['a piece of one', 'file.txt', '<p>one</p><p>two</p>', 'one\ntwo', /HTML/],
  ['Markdown by its name', 'notes.md', '# Title\n\nSome *words*, 2*3*4', 'Title\nSome words, 2*3*4', /Markdown/],
  [
    'Markdown by its signs',
    'notes',
    '---\ntags: a\n---\n## Go\n\n- see [the map](https://a.example)\n- ![x](x.png)`now`',
    'Go\nsee the map\nnow',
    /Markdown/,
  ],
  [
    'SubRip',
    'a.srt',
    '1\r\n00:00:01,000 --> 00:00:02,000\r\n<i>Hello</i>\r\n{\\an8}there\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\n42\r\n',
    'Hello\nthere\n42',
    /subtitles/,
  ],
  [
    'WebVTT',
    'a.vtt',
    'WEBVTT\n\nNOTE not this\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Guide>Tom &amp; Co</v>\n',
    'Tom & Co',
    /subtitles/,
  ],
  [
    'SubStation',
    'a.ass',
    '[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{\\i1}Yes, sir\\Nno',
    'Yes, sir no',
    /subtitles/,
  ],
  ['lyrics', 'a.lrc', '[ar:Band]\n[00:01.20]Row the boat', 'Row the boat', /subtitles/],
  ['a club’s lesson', 'a.txt', '{TU|thank you} {<AR>|end|1}\n{73|}', 'TU <AR>\n73', /trainer/],
  ['ebook2cw’s commands', 'a.txt', '|w25 |e12 CQ |f600|v80 DE |N-3 K', 'CQ DE K', /trainer/],
])('%s', async (_, name, content, text, leftOut) => {
  expect(await open(content, name)).toMatchObject({
    kind: 'text',
    content: text,
    leftOut: expect.stringMatching(leftOut),
  });
  const asItWas = { content: content.replaceAll('\r', ''), leftOut: undefined };
  expect(await open(content, name, { keepsMarkup: true })).toMatchObject(asItWas);
});

test.each([
  'a < b and c > d',
  '73 <SK> <AR>',
  'if {a || b} then',
  'cats | dogs |wolves',
  '- milk\n- eggs',
  'at 10:30:15, go',
  '# 1 fan',
])('%j stays as it is', async (content) =>
  expect(await open(content)).toMatchObject({ kind: 'text', content, leftOut: undefined }),
);

test.each([
  ['file.txt', 'Clue 3\n\n- .... . / . -. -..\n', 'Clue 3\n\n- .... . / . -. -..\n'],
  ['clue.md', '# Clue\n\n- .... . / . -. -..\n', 'Clue\n- .... . / . -. -..'],
  ['clue.md', '- .... .\n---\n', '- .... .\n---\n'],
  ['clue.html', '<p>&middot;&minus; &minus;&nbsp;&nbsp;&nbsp;&minus;&middot;</p>', '·− −   −·'],
])('%s with %j is Morse', async (name, content, morse) => {
  expect(await open(content, name)).toMatchObject({ kind: 'morse', content: morse });
});

test('the limit is on a page’s text, not on its markup', async () => {
  expect(await open(`<html><script>${'x'.repeat(100_000)}</script><p>Short`)).toMatchObject({ content: 'Short' });
});

test('the many zeros of subtitles in Windows-1252 are not taken for UTF-16', async () => {
  const cues = '1\n00:00:01,000 --> 00:00:02,000\nHello café\n\n2\n00:00:03,000 --> 00:00:04,000\nthere\n';
  for (const padding of ['', '\n']) {
    expect(await open(Buffer.from(cues + padding, 'latin1'))).toMatchObject({ content: 'Hello café\nthere' });
  }
});

const PROSE = ['The first act opens at dawn.', 'Two strangers wait for a train.', 'It never comes.', 'They walk home.'];

test.each([
  'Dialogue: they meet and talk.',
  'Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,Yes',
  '[19:02.5] K1ABC checked in',
  '00:01:00,000 --> 00:02:00,000',
  'Use <b>bold</b>, <i>italics</i> and <code>code</code>, but never <script>.',
  'See [the map](https://a.example) **now**.',
])('one line, %j, does not make prose into markup', async (line) => {
  const content = PROSE.toSpliced(2, 0, line).join('\n');
  expect(await open(content)).toMatchObject({ kind: 'text', content, leftOut: undefined });
});

const cue = (number: number, words: string) => `${number}\n00:00:0${number},000 --> 00:00:0${number},900\n${words}\n`;

test.each([
  ['a title above subtitles', `My film\n\n${cue(1, 'One')}\n${cue(2, 'Two')}`, 'My film\nOne\nTwo'],
  ['a blank line inside a cue', `${cue(1, 'One\n\nmore')}\n${cue(2, 'Two')}`, 'One\nmore\nTwo'],
  ['no blank line between cues', cue(1, 'One') + cue(2, 'Two'), 'One\nTwo'],
  ['a blank line after every line', (cue(1, 'One') + cue(2, 'Two')).replaceAll('\n', '\n\n'), 'One\nTwo'],
  ['a cue that looks like another format', `${cue(1, 'One')}\n${cue(2, '[19:02.5] Two')}`, 'One\n[19:02.5] Two'],
  ['a line of lyrics without a time', '[00:01.20]Row\n[00:02.20]row\nChorus\n[00:03.20]row', 'Row\nrow\nChorus\nrow'],
  ['SubViewer', '[INFORMATION]\n[TITLE]x\n00:00:01.00,00:00:02.00\nOne[br]two\n', 'One two'],
])('no words are lost with %s', async (_, content, text) => {
  expect(await open(content)).toMatchObject({ content: text, leftOut: expect.stringContaining('subtitles') });
});

test('a file that is nothing but markup opens as it is, unless its text alone is asked for', async () => {
  const content = '<html><script>run()</script></html>';
  expect(await open(content)).toMatchObject({ content, leftOut: undefined });
  expect(await open(content, 'a.html', { keepsMarkup: false })).toMatchObject({ content: '' });
});

const YES_IN_1251 = '\xc4\xe0';

test.each([
  `<!doctype html><meta charset="windows-1251"><p>${YES_IN_1251}`,
  `<META CHARSET=cp1251><p>${YES_IN_1251}`,
  `<html><meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><p>${YES_IN_1251}`,
  `<html><!-- <meta charset="koi8-r"> --><meta charset='windows-1251'><p>${YES_IN_1251}`,
  `<?xml version="1.0" encoding="windows-1251"?><html><p>${YES_IN_1251}</p></html>`,
  '<html><meta charset="koi8-r"><p>\xe4\xc1',
])('a page is read in the encoding that it declares: %j', async (page) => {
  expect(await open(Buffer.from(page, 'latin1'))).toMatchObject({ content: 'Да', isGuess: false });
});

test('a declaration gives way to valid UTF-8 and to the user, and a false one to a guess', async () => {
  const page = (charset: string, words: string) => `<html><meta charset="${charset}"><p>${words}`;
  expect(await open(page('windows-1251', 'Да'))).toMatchObject({ content: 'Да' });
  const bytes = Buffer.from(page('windows-1251', YES_IN_1251), 'latin1');
  expect(await open(bytes, 'a.html', { encoding: 'windows-1252' })).toMatchObject({ content: 'Äà' });
  for (const charset of ['utf-8', 'utf-16', 'no-such']) {
    expect(await open(Buffer.from(page(charset, 'café'), 'latin1'))).toMatchObject({ content: 'café', isGuess: true });
  }
});

test('Markdown that is long enough to be read in sections reads as its parts do', () => {
  const part = `# Title\n\n\`\`\`\n${'code '.repeat(200)}\n\n# not a title\n\`\`\`\n\n`;
  expect(textOfMarkdown(part.repeat(600)).split('\n')).toEqual(
    Array(600).fill(textOfMarkdown(part).split('\n')).flat(),
  );
});
