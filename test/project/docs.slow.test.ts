import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { expect, test } from 'vitest';
import { openingWorkflow } from '../../src/opening/opening.js';
import { CLI, scratchFolder } from '../support/command.js';
import { examplesIn } from '../support/docs.js';

// The player's example needs a page, so a browser test runs it.
const scripts = ['README.md', 'docs/library.md']
  .flatMap((page) => examplesIn(page, 'js'))
  .filter((code) => !code.includes('sidetone/player'));

test.each(scripts)('example %# prints what its comments say', (code) => {
  const promised = [...code.matchAll(/; \/\/ (.*)$/gm)].map(([, line]) => `${line}\n`);
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(promised).not.toEqual([]);
  expect(execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8', env })).toBe(
    promised.join(''),
  );
});

test('the command’s examples print what they show', () => {
  const [session] = examplesIn('docs/command.md', 'console');
  const commands = [...session.matchAll(/^\$ (.*)$/gm)].map(([, command]) => command);
  const script = ['set -e', `sidetone() { "${process.execPath}" "${CLI}" "$@"; }`, ...commands].join('\n');
  expect(execFileSync('sh', ['-c', script], { cwd: scratchFolder(), encoding: 'utf8' })).toBe(
    session.replace(/^\$ .*\n/gm, ''),
  );
});

test('the diagram of opening a file is the workflow’s own', () => {
  const [diagram] = examplesIn('docs/architecture.md', 'mermaid');
  const drawn = [...diagram.matchAll(/(\w+)(?: -- (yes|no))? --> (\w+)/g)].map(([, from, answer = 'next', to]) => [
    from,
    answer,
    to,
  ]);
  const real = Object.entries(openingWorkflow.nodes).flatMap(([name, node]) =>
    ['yes', 'no', 'next']
      .filter((answer) => answer in node)
      .map((answer) => [
        name,
        answer,
        typeof node[answer] === 'string' ? node[answer] : node[answer]({ characterLimit: 1 }).kind,
      ]),
  );
  expect(drawn.sort()).toEqual(real.sort());
});

test('every place in the source that the docs name is there', () => {
  const named = ['architecture', 'decoder', 'light'].flatMap((page) => [
    ...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/`([a-z][a-z-]*\/[\w./-]*)`/g),
  ]);
  const paths = readdirSync('src', { recursive: true, encoding: 'utf8' }).map(
    (path) => `/src/${path.replaceAll(sep, '/')}`,
  );
  const isThere = (name: string) =>
    existsSync(name) || paths.some((path) => path.endsWith(`/${name.replace(/\/$/, '')}`));
  expect(named.length).toBeGreaterThan(30);
  expect(named.map(([, name]) => name).filter((name) => !isThere(name))).toEqual([]);
});
