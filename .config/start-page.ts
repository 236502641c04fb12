import { readFileSync } from 'node:fs';
import { minifySync, transformWithOxc, type Plugin } from 'vite';
import { IN_WORDS } from './oldest-browsers.js';

const SOURCE = 'src/app/rescue.ts';
const BUILT = 'rescue.js';

/** Gives index.html the oldest browsers' names, and the rescue script as a classic one that runs before the app. */
export const startPage: Plugin = {
  name: 'start-page',
  transformIndexHtml: (page, { server }) =>
    page
      .replace('{oldest browsers}', IN_WORDS)
      .replace(
        '</title>',
        `</title>\n    <script ${server ? `type="module" src="/${SOURCE}"` : `defer src="./${BUILT}"`}></script>`,
      ),
  async generateBundle() {
    const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE, { target: 'es2015' });
    const source = minifySync(BUILT, code, { compress: { target: 'es2015' } }).code;
    this.emitFile({ type: 'asset', fileName: BUILT, source });
  },
};
