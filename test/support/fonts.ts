import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';

/** About the widest and the narrowest font that a system may give the app. */
export const FONTS = { wide: 'dejavu-sans', narrow: 'roboto-condensed' };

/** Makes every page use one of them, whatever fonts the machine has. */
export async function useFont(page: Page, font: keyof typeof FONTS): Promise<void> {
  const name = FONTS[font];
  const faces = ['400', '700'].map((weight) => ({
    weight,
    base64: readFileSync(`node_modules/@fontsource/${name}/files/${name}-latin-${weight}-normal.woff2`, 'base64'),
  }));
  await page.addInitScript((all) => {
    for (const { weight, base64 } of all) {
      const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      document.fonts.add(new FontFace('Under test', bytes, { weight }));
    }
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(':root { --font: "Under test" !important }');
    document.adoptedStyleSheets = [sheet];
  }, faces);
}

/** As the browser's own setting for text size does, in per cent. */
export async function setTextSize(page: Page, percent: number): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send('Page.setFontSizes', {
    fontSizes: { standard: Math.round(0.16 * percent), fixed: Math.round(0.13 * percent) },
  });
}
