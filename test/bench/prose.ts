import { readFileSync } from 'node:fs';

// Real English that every checkout has: TypeScript's third-party notices.
const SOURCE = readFileSync('node_modules/typescript/ThirdPartyNoticeText.txt', 'utf8')
  .replace(/[^A-Za-z0-9.,?]+/g, ' ')
  .trim();

/** English of a given length, in characters that every peer can send. Past about 35,000 it repeats. */
export function prose(length: number): string {
  return Buffer.from(`${SOURCE} `.repeat(Math.ceil(length / SOURCE.length)).slice(0, length)).toString('latin1');
}
