import { Parser } from 'htmlparser2';
import { PROSIGNS } from '../../morse/alphabets/prosigns.js';

const UNSEEN = /^(title|script|style|template|noscript|svg|iframe|select|rt)$/;
const BLOCKS =
  /^(p|div|br|hr|h[1-6]|li|d[dtl]|[ou]l|tr|table|caption|pre|blockquote|section|article|aside|header|footer|main|nav|form|figure|figcaption|address|details|summary|textarea)$/;
const CELLS = /^(t[dh]|img|button|label|input)$/;
const PROSIGN = new RegExp(`<(${PROSIGNS.flatMap(({ name, alias }) => [name, alias ?? name]).join('|')})>`, 'g');

/** What a page shows, a block a line. Its wider spaces stay, since in Morse they part words. */
export function textOfHtml(page: string): string {
  const parts: string[] = [];
  const open: { isUnseen: boolean; keepsLines: boolean }[] = [];
  const part = (name: string): unknown => parts.push(BLOCKS.test(name) ? '\0' : CELLS.test(name) ? ' ' : '');
  const parser = new Parser({
    onopentag(name, attributes) {
      const outer = open.at(-1);
      const isHidden = 'hidden' in attributes || /display:\s*none/.test(attributes.style ?? '');
      open.push({
        isUnseen: outer?.isUnseen === true || UNSEEN.test(name) || isHidden,
        keepsLines: outer?.keepsLines === true || name === 'pre' || name === 'textarea',
      });
      if (name === 'br') parts.push('\n');
      else part(name);
    },
    onclosetag(name) {
      open.pop();
      if (name !== 'br') part(name);
    },
    ontext(text) {
      const { isUnseen, keepsLines } = open.at(-1) ?? {};
      if (!isUnseen)
        parts.push(keepsLines ? text : text.replace(/[ \t\n]+/g, (space) => (space.includes('\n') ? ' ' : space)));
    },
  });
  parser.end(page.replace(PROSIGN, '&lt;$1&gt;'));
  return parts
    .join('')
    .replaceAll('\u00a0', ' ')
    .split('\0')
    .map((block) =>
      block
        .split('\n')
        .map((line) => line.trim())
        .join('\n')
        .trim(),
    )
    .filter(Boolean)
    .join('\n');
}
