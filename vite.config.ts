import { VitePWA, type ManifestOptions } from 'vite-plugin-pwa';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { licences } from './.config/licences.ts';
import { BUILD_TARGET } from './.config/oldest-browsers.js';
import { startPage } from './.config/start-page.ts';
import packageJson from './package.json' with { type: 'json' };

const { dependencies } = packageJson;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "media-src 'self' blob:",
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, since a static host may set no headers. The dev server needs inline styles, so it goes without. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (page) =>
    page.replace(
      '<title>',
      `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />\n    <title>`,
    ),
};

const manifest: Partial<ManifestOptions> = {
  name: 'Sidetone',
  short_name: 'Sidetone',
  description: 'Type text, see its Morse and hear it. Works offline, with no account.',
  start_url: './',
  scope: './',
  display: 'standalone',
  background_color: '#151412',
  theme_color: '#151412',
  categories: ['education', 'utilities'],
  share_target: {
    action: './share',
    method: 'POST',
    enctype: 'multipart/form-data',
    params: {
      title: 'title',
      text: 'text',
      url: 'url',
      files: [{ name: 'file', accept: ['text/*', '.txt', 'audio/*', 'video/*', 'image/gif'] }],
    },
  },
  file_handlers: [
    {
      action: './',
      accept: {
        'text/plain': ['.txt', '.morse'],
        'audio/*': ['.wav', '.mp3', '.m4a', '.ogg', '.opus', '.flac', '.aif', '.aiff', '.caf', '.au'],
      },
    },
  ],
  icons: [
    { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
};

const app: ViteUserConfig = {
  base: './',
  build: {
    outDir: 'dist/app',
    target: BUILD_TARGET,
    // An inlined asset would be a data: URL, which the policy forbids.
    assetsInlineLimit: 0,
    // Preloading gains nothing, because the service worker has every file.
    modulePreload: false,
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'first-paint', tags: ['$initial'] }] } } },
  },
  worker: { format: 'es' },
  plugins: [
    contentSecurityPolicy,
    startPage,
    licences,
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/device/install',
      filename: 'service-worker.ts',
      injectRegister: false,
      includeManifestIcons: false,
      injectManifest: { globPatterns: ['**/*.{html,js,css,svg,png,txt,wasm,bin}'], rollupFormat: 'iife' },
      integration: { configureCustomSWViteBuild: (config) => void (config.logLevel = 'warn') },
      manifest,
    }),
  ],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/package/**'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
  },
};

const library: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    target: 'es2022',
    minify: false,
    lib: {
      formats: ['es'],
      entry: {
        index: 'src/library/index.ts',
        player: 'src/library/player.ts',
        listen: 'src/library/listen.ts',
        watch: 'src/library/watch.ts',
        solve: 'src/library/solve.ts',
        cli: 'src/cli/main.ts',
        'mp3-thread': 'src/cli/mp3-thread.ts',
      },
    },
    rolldownOptions: {
      // Tone is bundled: the player sets Tone's global context, which must not be that of its user's own Tone.
      external: [/^node:/, ...Object.keys(dependencies).map((name) => new RegExp(`^${name}($|/)`))],
      // The command finds its files from import.meta.url, so every chunk stays in one folder.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

const bench: ViteUserConfig = {
  publicDir: false,
  build: { ssr: 'test/bench/main.ts', outDir: 'dist/bench' },
  logLevel: 'warn',
};

const packageTests: ViteUserConfig = { test: { include: ['test/package/*.test.ts'], testTimeout: 300_000 } };

// Those that need no build and no browser, and take seconds.
const quick: ViteUserConfig = {
  test: { ...app.test, exclude: ['test/package/**', '**/*.slow.test.ts'], isolate: false },
};

const MODES: Partial<Record<string, ViteUserConfig>> = { quick, library, bench, package: packageTests };

export default defineConfig(({ mode }) => MODES[mode] ?? app);
