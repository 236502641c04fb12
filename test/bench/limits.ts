import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from '@playwright/test';
import { inApp, watchMemory } from './browser.js';
import { prose } from './prose.js';
import { report } from './report.js';

const { encode, createMorseCodeText } = await import(/* @vite-ignore */ `file://${process.cwd()}/dist/lib/index.js`);

const COMMAND_LIMIT = 10_000_000;
const APP_LIMIT = 200_000;
const MEMORY = { most: 500 };
const CHINESE = readFileSync('src/solving/data/han-characters.txt', 'utf8').trim();
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

const morseOf = (text: string): string => createMorseCodeText(encode(text).message);
const fill = (unit: string, length: number) => unit.repeat(Math.floor(length / [...unit].length));

/** The time and memory of the largest inputs that the command and the app take. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'sidetone-'));
  try {
    command(join(folder, 'input.txt'));
  } finally {
    rmSync(folder, { recursive: true });
  }
  await opening('200,000 emoji', fill('😀👍🎉🌍', APP_LIMIT));
  await opening('200,000 characters of English', prose(APP_LIMIT));
  await opening('the Morse of that English', morseOf(prose(APP_LIMIT)));
  await opening('200,000 Chinese characters', fill(CHINESE, APP_LIMIT));
  await opening('the Morse of that Chinese', morseOf(fill(CHINESE, APP_LIMIT)));
}

function command(file: string): void {
  const inputs = [
    ['encode', 'English', prose(30_000)],
    ['encode', 'Chinese', CHINESE],
    ['encode', 'kana and Latin by turns', 'あa'],
    ['encode', 'emoji', '😀👍🎉🌍'],
    ['encode', 'subtitles', '1\n00:00:01,000 --> 00:00:02,000\nHello there\n\n'],
    ['encode', 'HTML', '<p>Hello <b>there</b></p>\n'],
    ['encode', 'Markdown', '# Title\n\nSome **words** and [a link](x).\n\n- one\n- two\n\n'],
    ['decode', 'the Morse of English', `${morseOf(prose(30_000))} / `],
    ['decode', 'single dots', '. '],
  ];
  for (const [name, kind, unit] of inputs) {
    const [tenth, whole] = [COMMAND_LIMIT / 10, COMMAND_LIMIT].map((length) => {
      writeFileSync(file, fill(unit, length));
      return usageOf([name, '--file', file]);
    });
    report(`sidetone ${name}, ten million characters of ${kind}`, whole.seconds, 'CPU s');
    report('  over the time for one million', whole.seconds / tenth.seconds, '×', { most: 12 });
    report('  peak memory', whole.megabytes, 'MB', MEMORY);
  }
}

function usageOf(args: string[]): { seconds: number; megabytes: number } {
  const node = [process.execPath, '--import', PRINT_USAGE, 'dist/lib/cli.js', ...args];
  // Through a shell that forks: a direct child would start with this process's own peak.
  const { status, stderr } = spawnSync('sh', ['-c', '"$@" > /dev/null; exit $?', 'sh', ...node], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1000 };
}

const opening = (what: string, content: string) =>
  inApp(async (app, browser) => {
    await app.open();
    const [stopWatching, before] = [await watchMemory(browser), await cpuSecondsOf(browser)];
    await app.pick('Open', 'long.txt', Buffer.from(content));
    await app.page.locator('draft-notes .note, message-actions').first().waitFor({ state: 'attached', timeout: 0 });
    await app.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 1000))));
    report(`Opening ${what} in the app`, (await cpuSecondsOf(browser)) - before, 'CPU s');
    report('  peak memory', stopWatching(), 'MB', MEMORY);
  });

async function cpuSecondsOf(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}
