import { marked } from 'marked';
import { looksLikeMorse } from '../../morse/decoding/looks-like-morse.js';
import { textOfHtml } from './html.js';

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n---\n/;
const MAY_BE_MORSE = /^(?=.*[.·•…])(?=.*[-_–—−]).*$/gm;
// From Unicode's private use area, so no text holds them.
const KEPT = /\ue000(\d+)\ue001/g;

export function textOfMarkdown(markdown: string): string {
  // To Markdown, a line of Morse is a list, a rule or emphasis.
  const kept: string[] = [];
  const shielded = markdown
    .replace(FRONT_MATTER, '')
    .replace(/(?<=\d)\*(?=\d)/g, (star) => `\ue000${kept.push(star) - 1}\ue001`)
    .replace(MAY_BE_MORSE, (line) => (looksLikeMorse(line) ? `\ue000${kept.push(line) - 1}\ue001` : line));
  const page = marked.parse(shielded, { async: false, breaks: true });
  return textOfHtml(page).replace(KEPT, (found, index: string) => kept[Number(index)] ?? found);
}
