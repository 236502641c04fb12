import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const LAME = `LAME 3.100 (LGPL-2.0-or-later), inside wasm-media-encoders

MP3 files are made by LAME, compiled to WebAssembly. Its source is at https://lame.sourceforge.io/ and the build at
https://github.com/arseneyr/wasm-media-encoders. To use your own build, replace that package and run npm run build.`;

const STANDARD_TEXTS = '.config/standard-licences';
// The full text of every permissive licence says that the software is provided "as is".
const DISCLAIMER = /["“']as\s+is["”']/i;

/** Writes the licence of every package that src/ imports, and of all that those depend on, beside the app. */
export const licences: Plugin = {
  name: 'third-party-licences',
  generateBundle() {
    const notices = [
      ...packageNotices(),
      read('.config/data/notices.txt'),
      `${LAME}\n\n${read('.config/lgpl-2.0.txt')}`,
    ];
    const source = notices.join(`\n\n${'='.repeat(80)}\n\n`);
    this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source: `\ufeff${source}` });
  },
};

/** For each package: a line that names it, a blank line, and its licence. */
export function packageNotices(): string[] {
  return [...findPackages()].sort().map(noticeOf);
}

function findPackages(): Set<string> {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const imports = sources.flatMap((file) => [
    ...read(`src/${file}`).matchAll(/(?:from |import\()'((?:@[\w-]+\/)?\w[\w.-]*)['/]/g),
  ]);
  const names = new Set(imports.map(([, name]) => name));
  for (const name of names) {
    const needs = Object.keys(manifestOf(name).dependencies ?? {});
    for (const needed of needs)
      if (!needed.startsWith('@types/') && existsSync(`node_modules/${needed}`)) names.add(needed);
  }
  return names;
}

function noticeOf(name: string): string {
  const manifest = manifestOf(name);
  const { version, license, homepage } = manifest;
  // The MPL asks that users are told where the source is.
  const source = license === 'MPL-2.0' ? `\nSource: https://www.npmjs.com/package/${name}, ${homepage}` : '';
  return `${name} ${version} (${license})${source}\n\n${licenceTextOf(`node_modules/${name}`, manifest)}`;
}

/** The licence of the package in a folder. It throws if there is none, so that no build ships an empty entry. */
export function licenceTextOf(folder: string, { name, license, author, main = '' }: Manifest): string {
  const readFirst = (pattern: RegExp): string => {
    const file = readdirSync(folder).find((entry) => pattern.test(entry));
    return file ? read(`${folder}/${file}`).trim() : '';
  };
  const code = main.endsWith('.js') && existsSync(`${folder}/${main}`) ? read(`${folder}/${main}`) : '';
  // Without a file of its own, a licence may be at the top of the code or in the README. Often those only name it.
  const quoted = [leadingComment(code), licenceSection(readFirst(/^readme/i))].find((text) => DISCLAIMER.test(text));
  const text = readFirst(/^licen[cs]e/i) || quoted || standardText(license, author);
  if (!text) throw new Error(`${name} has no licence text. Add the standard text of ${license} to ${STANDARD_TEXTS}.`);
  return text;
}

function leadingComment(code: string): string {
  return (/^(\/\/.*\n)*/.exec(code)?.[0] ?? '').replace(/^\/\/ ?/gm, '').trim();
}

function licenceSection(readme: string): string {
  const section = readme.split(/^#+ */m).find((part) => /^licen[cs]e/i.test(part));
  return section?.replace(/^.*/, '').trim() ?? '';
}

/** The standard text of the licence that a package declares, in the name of its author. */
function standardText(license: string, author: Manifest['author']): string | undefined {
  const path = `${STANDARD_TEXTS}/${license}.txt`;
  const holder = typeof author === 'string' ? author.replace(/\s*[<(].*/, '') : author?.name;
  return holder && existsSync(path) ? `Copyright (c) ${holder}\n\n${read(path).trim()}` : undefined;
}

interface Manifest {
  name: string;
  version: string;
  license: string;
  author?: string | { name: string };
  homepage?: string;
  main?: string;
  dependencies?: Record<string, string>;
}

function manifestOf(name: string): Manifest {
  return JSON.parse(read(`node_modules/${name}/package.json`));
}

function read(path: string): string {
  return readFileSync(path, 'utf8');
}
