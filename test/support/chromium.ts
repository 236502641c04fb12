import { chromium, type LaunchOptions } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  // Chromium would draw its address bar's popups for every test, which takes longer than most tests do.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI,PaintHolding,Translate,MediaRouter,OptimizationHints',
];

/** A Chrome or Chromium from CHROME_PATH or the PATH, or else Playwright's own. */
export function findChromium(args: string[] = []): LaunchOptions {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = CHROME_PATH || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
  return { executablePath: installed ?? downloadChromium(), args: [...QUIET, ...args] };
}

function downloadChromium(): string {
  const install = ['node_modules/playwright/cli.js', 'install', '--no-shell', 'chromium'];
  if (spawnSync(process.execPath, install, { stdio: 'inherit' }).status === 0) return chromium.executablePath();
  throw new Error(
    'The browser tests found no Chrome or Chromium, and Playwright could not download its own. ' +
      'Install one (on Debian: apt install chromium), or set CHROME_PATH.',
  );
}
