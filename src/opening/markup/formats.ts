import { isAllMorse } from '../../morse/decoding/looks-like-morse.js';

/** A kind of text file that holds more than its text. */
export interface MarkupFormat {
  /** Completes "Left out …". */
  readonly leftOut: string;
  readonly matches: (content: string, name: string) => boolean;
  readonly textOf: (content: string) => Promise<string> | string;
}

export const PAGE_START = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^]*?-->\s*)?<(?:!doctype html|html|head|body)\b/i;

const CLOSING_TAGS = /<\/(?:p|div|span|a|h[1-6]|li|td|b|i|em|strong|pre|code)>|<br ?\/?>/gi;
const SUBTITLES = /^(?:\d+:)?\d\d:\d\d[.,]\d{1,3}(?: *--> *|,\d+:)\d|^Dialogue: *\w|^\[\d\d:\d\d\.\d+\]/m;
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

const FORMATS: readonly MarkupFormat[] = [
  {
    leftOut: 'the subtitles’ numbers, times and styles',
    matches: (content) => SUBTITLES.test(content.slice(0, 20_000)) && !PAGE_START.test(content),
    textOf: async (content) => (await import('./subtitles.js')).textOfSubtitles(content),
  },
  {
    leftOut: 'the Markdown signs, pictures and link addresses',
    matches: (content, name) =>
      !PAGE_START.test(content) &&
      (/\.(md|markdown)$/i.test(name) || MARKDOWN_SIGNS.filter((sign) => sign.test(content)).length >= 2),
    textOf: async (content) => (await import('./markdown.js')).textOfMarkdown(content),
  },
  {
    leftOut: 'the HTML tags, scripts and styles',
    matches: (content, name) =>
      PAGE_START.test(content) ||
      /\.x?html?$/i.test(name) ||
      (content.match(CLOSING_TAGS)?.length ?? 0) >= (/^\s*</.test(content) ? 1 : 3),
    textOf: async (content) => (await import('./html.js')).textOfHtml(content),
  },
  {
    leftOut: 'a trainer’s commands and spoken words',
    matches: (content) => content.search(SENT_AND_SPOKEN) >= 0 || content.search(COMMAND) >= 0,
    textOf: (content) => content.replace(SENT_AND_SPOKEN, '$1').replace(COMMAND, ''),
  },
];

/** The text inside a file's markup. Undefined if it has none, so that it stays exactly as it is. */
export async function takeText(content: string, name: string): Promise<{ text: string; leftOut: string } | undefined> {
  const format = FORMATS.find(({ matches }) => matches(content, name));
  if (!format || isAllMorse(content.replace(/[{}]/g, ''))) return undefined;
  const text = await format.textOf(content);
  const isSame = text.replace(/\s+/g, '') === content.replace(/\s+/g, '');
  return isSame ? undefined : { text, leftOut: format.leftOut };
}
