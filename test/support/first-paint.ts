import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** In kB, gzipped. */
export const FIRST_PAINT_LIMIT = 55;

/** The gzipped size of the scripts that the built page names, and of all that they import statically. */
export function firstPaintKilobytes(): number {
  const page = readFileSync('dist/app/index.html', 'utf8');
  const scripts = new Set(
    [...page.matchAll(/"(\.\/[^"]+\.js)"/g)].map(([, path]) => new URL(path, 'file:///dist/app/').pathname),
  );
  let bytes = 0;
  for (const script of scripts) {
    const code = readFileSync(`.${script}`, 'utf8');
    bytes += gzipSync(code).length;
    for (const [, path] of code.matchAll(/\b(?:from|import)\s*["'`](\.[^"'`]+\.js)["'`]/g)) {
      scripts.add(new URL(path, `file://${script}`).pathname);
    }
  }
  return bytes / 1000;
}
