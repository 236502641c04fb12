import type { LaunchOptions } from '@playwright/test';
import { existsSync, mkdtempSync, readFileSync, renameSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { tmpdir } from 'node:os';
import { brotliDecompressSync } from 'node:zlib';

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

/** A Chrome or Chromium from CHROME_PATH or the PATH, or else one that the tests get for themselves. */
export async function findChromium(args: string[] = []): Promise<LaunchOptions> {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = CHROME_PATH || [...onPath, ...USUAL_PLACES].find(existsSync);
  return { ...(executablePath ? { executablePath } : await getChromium()), args: [...QUIET, ...args] };
}

async function getChromium(): Promise<LaunchOptions> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    execFileSync(process.execPath, ['node_modules/playwright/cli.js', 'install', 'chromium'], { stdio: 'inherit' });
    return {};
  }
  const { default: packaged } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  // A bare machine lacks the libraries that Chromium needs. The package has them, but unpacks them only on AWS.
  const libraries = join(tmpdir(), 'sidetone-chromium-libraries');
  if (!existsSync(libraries)) {
    const unpacking = mkdtempSync(`${libraries}-`);
    const input = brotliDecompressSync(readFileSync('node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
    execFileSync('tar', ['-x', '-C', unpacking], { input });
    renameSync(unpacking, libraries);
  }
  const fonts = existsSync('/etc/fonts/fonts.conf') ? {} : { FONTCONFIG_PATH: join(tmpdir(), 'fonts') };
  return { executablePath, env: { ...process.env, ...fonts, LD_LIBRARY_PATH: join(libraries, 'lib') } };
}
