import { defineConfig } from '@playwright/test';

export default defineConfig({ workers: 1, timeout: 180_000, expect: { timeout: 20_000 }, reporter: 'list' });
