// The package as a stranger gets it: installed outside the checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';

function run(cwd: string, command: string, ...args: string[]): string {
  // Vitest's NODE_ENV would make packing build the app for development, and leave that in dist/.
  const env = { ...process.env, NODE_ENV: undefined };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function install(source: string): string {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  run(project, 'npm', 'install', '--prefer-offline', source);
  writeFileSync(
    join(project, 'use.js'),
    "import * as all from 'sidetone'; console.log(Object.keys(all).join(' '), all.decode('.-').text);",
  );
  expect(run(project, 'node', 'use.js')).toBe(
    'MorseTransformation createMorseCodeText createTransmissionStates decode encode renderSamples A\n',
  );
  const command = join(project, 'node_modules/.bin/sidetone');
  run(project, command, 'audio', 'paris '.repeat(60), '-o', 'long.mp3');
  expect(readFileSync(join(project, 'long.mp3')).length / 4000).toBeCloseTo(180, 0);
  expect(run(project, command, 'listen', 'long.mp3')).toBe(`${'PARIS '.repeat(60).trim()}\n`);
  expect(existsSync(join(project, 'node_modules/sidetone/dist/app/index.html'))).toBe(true);
  return project;
}

test('from the tarball: library, types and command, without what only the app needs', () => {
  const folder = scratchFolder();
  run('.', 'npm', 'pack', '--pack-destination', folder);
  const project = install(join(folder, readdirSync(folder)[0]));
  expect(
    readdirSync(join(project, 'node_modules')).filter((name) =>
      /lit|^tone|workbox|vite|idb|comlink|lucide|morse/.test(name),
    ),
  ).toEqual([]);

  const typed = `
    import { encode, MorseTransformation, type EncodedMessage } from 'sidetone';
    import { Player } from 'sidetone/player';
    import { MorseListener } from 'sidetone/listen';
    import { MorseWatcher } from 'sidetone/watch';
    export const seen: EncodedMessage = new MorseWatcher().finish();
    export const heard: EncodedMessage = new MorseListener({ sampleRate: 8000 }).finish();
    const message: EncodedMessage = encode('e').message;
    export const ones: number[] = new MorseTransformation({ dot: 1, dash: 1, markSeparator: 0, symbolSeparator: 0, termSeparator: 0 }).apply(message);
    // @ts-expect-error A speed is a number.
    new Player().load(message, { wpm: 'fast' });`;
  writeFileSync(join(project, 'typed.ts'), typed);
  expect(
    run(project, resolve('node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'typed.ts'),
  ).toBe('');
});

test('from a git URL', () => {
  expect(existsSync(join(install(`git+file://${resolve('.')}`), 'node_modules/sidetone/dist/types'))).toBe(true);
});
