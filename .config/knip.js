export default {
  entry: [
    '.config/{data,voice}/make.js',
    'src/app/rescue.ts',
    'src/cli/{main,mp3-thread}.ts',
    'src/library/{index,listen,player,solve,watch}.ts',
    'test/**/*.{test,spec}.ts',
    'test/engines/playwright.config.ts',
    'test/support/{seed,global-setup}.ts',
  ],
  project: ['src/**/*.{ts,css}', 'test/**/*.ts', '.config/**/*.{js,ts}'],
  ignoreExportsUsedInFile: { interface: true, type: true },
  ignoreDependencies: ['@fontsource/.*'],
  ignoreBinaries: [
    'ebook2cw',
    'ffmpeg',
    'flite',
    'pocketsphinx_batch',
    'multimon-ng',
    'parec',
    'pulseaudio',
    'sox',
    'xdotool',
  ], // Knip looks at style sheets only if it can find their imports.
  compilers: { css: (text) => (text.match(/@import [^;]+;/g) ?? []).join('\n').replaceAll('@', '') },
};
