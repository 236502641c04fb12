import { isAllMorse } from '../../morse/decoding/looks-like-morse.js';
import { linesOf } from '../../morse/text/lines.js';
import { findSubtitleReader } from './subtitle-lines.js';

/** A kind of text file that holds more than its text. */
export interface MarkupFormat {
  /** Completes "Left out …". */
  readonly leftOut: string;
  readonly matches: (content: string, name: string) => boolean;
  readonly textOf: (content: string) => Promise<string> | string;
}

const PAGE_START = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^]*?-->\s*)?<(?:!doctype html|html|head|body|meta|title)\b/i;

const PAGE_NAME = /\.x?html?$/i;
const CLOSING_TAG = /<\/(?:p|div|span|a|h[1-6]|li|td|b|i|em|strong|pre|code)>|<br ?\/?>/i;
const ANY_TAG = /<\/?[a-z][a-z\d]*(?:\s[^<>]*|\/)?>/i;
// {sent|spoken|group} of the Long Island CW Club, and the commands of ebook2cw and LCWO.
const SENT_AND_SPOKEN = /\{([^{}|\n]*)\|(?!\|\s)[^{}|\n]*(?:\|[^{}|\n]*)?\}/g;
const COMMAND = /(?<!\S)(?:\|[wefvWSTN]-?\d+(?:\.\d+)?)+(?![^\s]) ?/g;
const MARKDOWN_SIGNS = [
  /^#{1,6} \S/m,
  /^```/m,
  /\[[^[\]\n]+\]\([^()\s]+\)/,
  /\*\*\p{L}[^*\n]*\*\*/u,
  /^[-*] \p{L}/mu,
  /^> \S/m,
];

// Without a name or a header to go by, this share of a file's lines must have a format's signs.
const LEAST_MARKED_LINES = { markdown: 0.25, html: 0.5 };

const FORMATS: readonly MarkupFormat[] = [
  {
    leftOut: 'the subtitles’ numbers, times and styles',
    matches: (content) => findSubtitleReader(content) !== undefined,
    textOf: async (content) =>
      (await import('./subtitles.js')).textOfSubtitles(content, findSubtitleReader(content)?.(content) ?? []),
  },
  {
    leftOut: 'the Markdown signs, pictures and link addresses',
    matches: (content, name) =>
      !isPage(content, name) && (/\.(md|markdown)$/i.test(name) || looksLikeMarkdown(content)),
    textOf: async (content) => (await import('./markdown.js')).textOfMarkdown(content),
  },
  {
    leftOut: 'the HTML tags, scripts and styles',
    matches: (content, name) => isPage(content, name) || looksLikeHtml(content),
    textOf: async (content) => (await import('./html.js')).textOfHtml(content),
  },
  {
    leftOut: 'a trainer’s commands and spoken words',
    matches: (content) => content.search(SENT_AND_SPOKEN) >= 0 || content.search(COMMAND) >= 0,
    textOf: (content) => content.replace(SENT_AND_SPOKEN, '$1').replace(COMMAND, ''),
  },
];

/** Whether a file says that it is HTML, by its start or by its name. */
export function isPage(content: string, name: string): boolean {
  return PAGE_START.test(content) || PAGE_NAME.test(name);
}

/** The text inside a file's markup. Undefined if it has none, so that it stays exactly as it is. */
export async function takeText(content: string, name: string): Promise<{ text: string; leftOut: string } | undefined> {
  const format = FORMATS.find(({ matches }) => matches(content, name));
  if (!format || isAllMorse(content.replace(/[{}]/g, ''))) return undefined;
  const text = await format.textOf(content);
  return differsOnlyInSpaces(text, content) ? undefined : { text, leftOut: format.leftOut };
}

function looksLikeMarkdown(content: string): boolean {
  const signs = MARKDOWN_SIGNS.filter((sign) => sign.test(content));
  return signs.length >= 2 && shareOfLines(content, signs) >= LEAST_MARKED_LINES.markdown;
}

/** A piece of a page, as against a text that quotes some tags. */
function looksLikeHtml(content: string): boolean {
  if (!CLOSING_TAG.test(content)) return false;
  const trimmed = content.trim();
  if (trimmed.startsWith('<') && trimmed.endsWith('>')) return true;
  const hasEnoughTags = trimmed.startsWith('<') || content.split(CLOSING_TAG, 4).length > 3;
  return hasEnoughTags && shareOfLines(content, [ANY_TAG]) >= LEAST_MARKED_LINES.html;
}

/** Of the lines that are not blank, the share that match any of some patterns. */
function shareOfLines(content: string, patterns: readonly RegExp[]): number {
  let [filled, matching] = [0, 0];
  for (const line of linesOf(content)) {
    if (line.trim() !== '') filled++;
    if (patterns.some((pattern) => pattern.test(line))) matching++;
  }
  return matching / filled;
}

function differsOnlyInSpaces(one: string, other: string): boolean {
  const [inOne, inOther] = [/\S/g, /\S/g];
  for (;;) {
    const next = inOne.exec(one)?.[0];
    if (next !== inOther.exec(other)?.[0]) return false;
    if (next === undefined) return true;
  }
}
