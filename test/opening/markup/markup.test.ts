import { expect, test } from 'vitest';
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
