import { marked } from 'marked';
import { looksLikeMorse } from '../../morse/decoding/looks-like-morse.js';
import { textOfHtml } from './html.js';

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n---\n/;
const MAY_BE_MORSE = /^(?=.*[.·•…])(?=.*[-_–—−]).*$/gm;
// From Unicode's private use area, so no text holds them.
const KEPT = /\ue000(\d+)\ue001/g;
const FENCE_OR_BLOCK_START = /^(```|~~~)|\n\n(?=\S)/gm;
// marked needs over a hundred bytes for each character. A link's address is looked up only in its own section.
const SECTION_LENGTH = 250_000;

export function textOfMarkdown(markdown: string): string {
  // To Markdown, a line of Morse is a list, a rule or emphasis.
  const kept: string[] = [];
  const shielded = markdown
    .replace(FRONT_MATTER, '')
    .replace(/(?<=\d)\*(?=\d)/g, (star) => `\ue000${kept.push(star) - 1}\ue001`)
    .replace(MAY_BE_MORSE, (line) => (looksLikeMorse(line) ? `\ue000${kept.push(line) - 1}\ue001` : line));
  const texts = sectionsOf(shielded).map((section) =>
    textOfHtml(marked.parse(section, { async: false, breaks: true })),
  );
  return texts
    .filter(Boolean)
    .join('\n')
    .replace(KEPT, (found, index: string) => kept[Number(index)] ?? found);
}

/** Cuts a very long document between paragraphs, and never inside a block of code. */
function sectionsOf(markdown: string): string[] {
  const sections: string[] = [];
  let [start, isInCode] = [0, false];
  for (const { index, 1: fence } of markdown.matchAll(FENCE_OR_BLOCK_START)) {
    if (fence) isInCode = !isInCode;
    else if (!isInCode && index - start >= SECTION_LENGTH) sections.push(markdown.slice(start, (start = index)));
  }
  return [...sections, markdown.slice(start)];
}
