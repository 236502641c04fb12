import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test',
  testMatch: '*.spec.ts',
  testIgnore: 'engines/**',
  globalSetup: './test/support/global-setup.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  // Storing the whole app for each test would double the time, so tests that go offline ask for it.
  use: { viewport: { width: 360, height: 640 }, serviceWorkers: 'block' },
});
