import { chromium, type Browser, type BrowserContextOptions } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { App } from '../support/app.js';
import { tapInitScript } from '../support/audio-tap.js';
import { findChromium } from '../support/chromium.js';
import { serveApp } from '../support/server.js';

/** Runs a measurement on the built app, in a browser of its own at phone size. `bypassCSP` turns the audio tap on. */
export async function inApp<T>(
  measure: (app: App, browser: Browser) => Promise<T>,
  options: BrowserContextOptions = {},
  args: string[] = [],
): Promise<T> {
  const server = await serveApp();
  const browser = await chromium.launch(findChromium(args));
  try {
    const context = await browser.newContext({
      viewport: { width: 360, height: 640 },
      serviceWorkers: 'block',
      ...options,
    });
    if (options.bypassCSP) await context.addInitScript(tapInitScript);
    return await measure(new App(await context.newPage(), server.url), browser);
  } finally {
    await browser.close();
    await server.close();
  }
}

/**
 * Returns what stops it, and gives the peak above the start in MB. It is the private memory of every browser process,
 * since blobs and workers lie outside the page's heap. Linux only.
 */
export async function watchMemory(browser: Browser): Promise<() => number> {
  const session = await browser.newBrowserCDPSession();
  const listProcesses = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  let processes = await listProcesses();
  const before = new Map(processes.map(({ id }) => [id, privateMemoryOf(id)]));
  // What one process gives back, or frees by ending, is no credit to another.
  const growth = () =>
    processes.reduce((sum, { id }) => sum + Math.max(0, privateMemoryOf(id) - (before.get(id) ?? 0)), 0);
  let peak = 0;
  const timers = [
    setInterval(() => (peak = Math.max(peak, growth())), 20),
    setInterval(async () => (processes = await listProcesses().catch(() => processes)), 500),
  ];
  return () => {
    timers.forEach(clearInterval);
    return peak;
  };
}

function privateMemoryOf(id: number): number {
  try {
    return Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1000;
  } catch {
    // It has ended.
    return 0;
  }
}

/** Notes in `globalThis.sounds` when each sound reaches the output, on the page's own clock. */
export function noteSounds(): void {
  globalThis.sounds = [];
  // A word of a recording is a buffer, and the player starts a silent constant source with each mark.
  for (const { prototype } of [AudioBufferSourceNode, ConstantSourceNode]) {
    const { start } = prototype;
    prototype.start = function (when = 0, ...rest) {
      const { contextTime, performanceTime } = (this.context as AudioContext).getOutputTimestamp();
      const isSound = this instanceof ConstantSourceNode ? when > 0 : !this.loop;
      if (isSound) globalThis.sounds.push({ at: performanceTime + 1000 * (when - contextTime) });
      start.call(this, when, ...rest);
    };
  }
}
