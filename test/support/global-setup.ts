import { findChromium } from './chromium.js';

/** Unpacks the fallback browser once, before the workers could race to do it. */
export default async function globalSetup(): Promise<void> {
  await findChromium();
}
