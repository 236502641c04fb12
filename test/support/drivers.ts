// Playwright drives only its own builds of Firefox and WebKit, so Debian's are driven by the standard protocols.
import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { createServer, type AddressInfo } from 'node:net';
import puppeteer from 'puppeteer-core';

export interface Driver {
  goTo(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  type(selector: string, text: string): Promise<unknown>;
  /** The value of an expression, awaited. */
  read(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
}

type Environment = Record<string, string>;

export async function firefox(env: Environment): Promise<Driver> {
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: '/usr/bin/firefox-esr', env });
  const page = await browser.newPage();
  return {
    goTo: (url) => page.goto(url),
    reload: () => page.reload(),
    click: (selector) => page.click(selector),
    type: (selector, text) => page.type(selector, text),
    read: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

export async function webkit(env: Environment): Promise<Driver> {
  const port = await freePort();
  const server = spawn('xvfb-run', ['-a', '-s', '-screen 0 1280x1024x24', 'WebKitWebDriver', `--port=${port}`], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  let base = `http://127.0.0.1:${port}`;
  const send = async (path: string, body?: object, method = body ? 'POST' : 'GET') => {
    const { value } = await (await fetch(base + path, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  await expect(() => send('/status')).toPass({ timeout: 20_000 });
  base += `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
  const find = async (value: string) =>
    `/element/${Object.values(await send('/element', { using: 'css selector', value }))[0]}`;
  return {
    goTo: (url) => send('/url', { url }),
    reload: () => send('/refresh', {}),
    click: async (selector) => send(`${await find(selector)}/click`, {}),
    type: async (selector, text) => send(`${await find(selector)}/value`, { text }),
    read: (expression) => send('/execute/sync', { script: `return ${expression}`, args: [] }),
    close: () => send('', undefined, 'DELETE').finally(() => process.kill(-server.pid)),
  };
}

function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}
