import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

const LAME = `LAME 3.100 (LGPL-2.0-or-later), inside wasm-media-encoders

MP3 files are made by LAME, compiled to WebAssembly. Its source is at https://lame.sourceforge.io/ and the build at
https://github.com/arseneyr/wasm-media-encoders. To use your own build, replace that package and run npm run build.`;

/** Writes the licence of every package that src/ imports, and of all that those depend on, beside the app. */
export const licences: Plugin = {
  name: 'third-party-licences',
  generateBundle() {
    const notices = [...findPackages()].sort().map(noticeOf);
    const source = [...notices, read('.config/data/notices.txt'), `${LAME}\n\n${read('.config/lgpl-2.0.txt')}`].join(
      `\n\n${'='.repeat(80)}\n\n`,
    );
    this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source: `\ufeff${source}` });
  },
};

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
  const { version, license, homepage, main } = manifestOf(name);
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
  // The MPL asks that users are told where the source is.
  const source = license === 'MPL-2.0' ? `\nSource: https://www.npmjs.com/package/${name}, ${homepage}` : '';
  return `${name} ${version} (${license})${source}\n\n${file ? read(`node_modules/${name}/${file}`).trim() : headerOf(name, main)}`;
}

/** Some packages have their licence only at the top of their code. */
function headerOf(name: string, main = ''): string {
  const path = `node_modules/${name}/${main}`;
  const comment = main.endsWith('.js') && existsSync(path) ? /^(\/\/.*\n)*/.exec(read(path))?.[0] : undefined;
  return comment?.replace(/^\/\/ ?/gm, '').trim() ?? '';
}

interface Manifest {
  version: string;
  license: string;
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
