import { TextBuilder } from '../../morse/text/text-builder.js';
import { textOfHtml } from './html.js';
import type { SubtitleLine } from './subtitle-lines.js';

const STYLES = /\{\\[^{}]*\}|<(?:\d+:)?\d\d:\d\d\.\d+>/g;
const ROLLING_CAPTION = /<\d\d:\d\d:\d\d\.\d+><c>/;

/** The words of subtitles or lyrics. A line that the format does not explain is kept as it is. */
export function textOfSubtitles(content: string, lines: Iterable<SubtitleLine>): string {
  // Automatic captions roll: each line comes again above the next.
  const isRolling = ROLLING_CAPTION.test(content);
  const texts = new TextBuilder();
  let previous: string | undefined;
  for (const { role, text: styled } of lines) {
    const text = role === 'other' ? styled : withoutStyles(styled);
    if (text === '' || (isRolling && text === previous)) continue;
    texts.add(previous === undefined ? text : `\n${text}`);
    previous = text;
  }
  return texts.take();
}

function withoutStyles(line: string): string {
  const plain = line.replace(STYLES, '').trim();
  return /[<&]/.test(plain) ? textOfHtml(plain) : plain;
}
