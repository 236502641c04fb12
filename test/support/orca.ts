import { chromium, expect } from '@playwright/test';
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from './chromium.js';

// Orca's own log names all that it says. This makes it write a line at a time.
const SETTINGS = (log: string) => `
import orca.debug
orca.debug.debugFile = open(${JSON.stringify(log)}, 'w', buffering=1)
orca.debug.debugLevel = orca.debug.LEVEL_INFO
`;
const QUIET_MS = 1500;

/** A private desktop with Debian's Orca and a Chromium window, worked by real key presses. `base` gives it a home. */
export async function startOrca(base: Record<string, string>, url: string, browserSound = base.PULSE_SERVER) {
  const env: Record<string, string> = {
    ...base,
    ACCESSIBILITY_ENABLED: '1',
    LANG: 'C.UTF-8',
    GSETTINGS_BACKEND: 'memory',
  };
  const children: ChildProcess[] = [];
  const start = (command: string, ...options: string[]) => {
    const child = spawn(command, options, { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    children.push(child);
    return child;
  };
  const firstLine = async (child: ChildProcess) => String(await once(child.stdout, 'data')).trim();
  const stopAll = () =>
    children.reverse().forEach(({ pid, exitCode }) => exitCode === null && pid && process.kill(-pid, 'SIGKILL'));

  const log = join(env.HOME, 'orca.log');
  const said = () =>
    [...(existsSync(log) ? readFileSync(log, 'utf8') : '').matchAll(/SPEECH OUTPUT: '(.*?)' ?(?:voice=\w+ ?)?\{/g)]
      .map(([, words]) => words.trim())
      .filter(Boolean);
  try {
    env.DISPLAY = `:${await firstLine(start('Xvfb', '-displayfd', '1', '-screen', '0', '900x900x24'))}`;
    env.DBUS_SESSION_BUS_ADDRESS = await firstLine(start('dbus-daemon', '--session', '--print-address'));
    mkdirSync(join(env.HOME, '.local/share/orca'), { recursive: true });
    writeFileSync(join(env.HOME, '.local/share/orca/orca-customizations.py'), SETTINGS(log));
    start('openbox');
    start('speech-dispatcher', '--run-single', '--timeout', '0');
    start('orca', '--disable', 'braille');
    await expect.poll(said, 'Orca starts').toContain('Screen reader on.');
    // Real keys go wherever the focus is, so there is no address bar, and no other host can be reached.
    const options = findChromium([
      '--force-renderer-accessibility',
      `--app=${url}`,
      '--window-size=420,800',
      '--test-type',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ]);
    const browser = await chromium.launchPersistentContext(join(env.HOME, 'profile'), {
      ...options,
      headless: false,
      viewport: null,
      env: { ...env, PULSE_SERVER: browserSound },
    });
    await expect.poll(() => browser.pages().map((each) => each.url())).toEqual([url]);
    const [page] = browser.pages();
    let heard = 0;

    /** All that Orca has said since the last call, once it has been quiet for a while. */
    const listen = async (quietMs = QUIET_MS): Promise<string[]> => {
      for (let count = -1; count !== (count = said().length);) await page.waitForTimeout(quietMs);
      return said().slice(heard, (heard = said().length));
    };
    return {
      page,
      listen,
      /** Presses keys by their X11 names, and returns what was said. */
      press(...keys: string[]): Promise<string[]> {
        execFileSync('xdotool', ['key', '--delay', '250', ...keys], { env });
        return listen();
      },
      close: () => browser.close().finally(stopAll),
    };
  } catch (error) {
    stopAll();
    throw error;
  }
}
