import { findChromium } from './chromium.js';

/** Downloads a missing browser once, before the workers could race to do it. */
export default function globalSetup(): void {
  findChromium();
}
