import { readFileSync } from 'node:fs';

/** The fenced examples of one language in a page. */
export function examplesIn(page: string, language: string): string[] {
  return [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );
}
