import { test as base, expect } from '@playwright/test';
import { App } from './app.js';
import { tapInitScript } from './audio-tap.js';
import { findChromium } from './chromium.js';
import { serveApp, type AppServer } from './server.js';

interface Fixtures {
  server: AppServer;
  app: App;
}

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another origin. */
export const test = base.extend<Fixtures, { browserArguments: string[] }>({
  browserArguments: [[], { scope: 'worker', option: true }],
  launchOptions: [async ({ browserArguments }, use) => use(findChromium(browserArguments)), { scope: 'worker' }],
  server: async ({ browserName }, use) => {
    expect(browserName).toBe('chromium');
    const server = await serveApp();
    await use(server);
    await server.close();
  },
  app: async ({ context, page, server, bypassCSP }, use) => {
    const faults: string[] = [];
    context.on('weberror', (fault) => faults.push(String(fault.error().stack)));
    context.on('console', (entry) => /Content.Security.Policy/i.test(entry.text()) && faults.push(entry.text()));
    context.on('request', (request) => {
      if (!request.url().includes(new URL(server.url).origin)) faults.push(`Request to ${request.url()}`);
    });
    if (bypassCSP) await context.addInitScript(tapInitScript);
    await use(new App(page, server.url));
    expect(faults).toEqual([]);
  },
});

/** For `test.use` in tests that record the sound. */
export const recorded = { bypassCSP: true };

/** For `test.use` in tests that need the service worker. */
export const installed = { serviceWorkers: 'allow' } as const;

export { expect };
