import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

async function complaintsAbout(code: string, filePath: string): Promise<string[]> {
  const [{ messages }] = await new ESLint().lintText(code, { filePath });
  return messages
    .filter(({ ruleId }) => ruleId?.startsWith('oldest-browsers'))
    .map(({ message }) => message.split(' ')[0]);
}

test('the linter names what the oldest browsers lack, and nothing that they have', async () => {
  const script = 'document.body.checkVisibility(); AbortSignal.any([]); new AudioDecoder({}); [1].findLast(Boolean);';
  expect(await complaintsAbout(script, 'src/app/main.ts')).toEqual([
    'Element.checkVisibility',
    'AbortSignal.any',
    'AudioDecoder',
  ]);
  const style = 'a { field-sizing: content; color: light-dark(red, blue); display: grid }';
  expect(await complaintsAbout(style, 'src/app/rescue.css')).toEqual(['field-sizing', 'field-sizing:', 'light-dark()']);
}, 180_000);

test('a layer that runs anywhere may use no global of browsers alone, or of Node', async () => {
  const code = 'localStorage.clear(); new AudioContext(); process.exit(); new TextDecoder(); new Map();';
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'src/morse/model.ts' });
  expect(messages.filter(({ ruleId }) => ruleId === 'no-undef').map(({ message }) => message.split("'")[1])).toEqual([
    'localStorage',
    'AudioContext',
    'process',
  ]);
}, 180_000);

test.each([
  ['src/app/state/store.ts', '../widgets/controls.js', true],
  ['src/app/screens/puzzle/judge.ts', '../../shell/sheets.js', true],
  ['src/app/screens/puzzle/judge.ts', '../listen/heard.js', true],
  ['src/app/screens/puzzle/judge.ts', '../../opening/open-files.js', false],
  ['src/app/widgets/controls.ts', '../../opening/encodings.js', false],
  ['src/signal/reading/likelihood.ts', '../listen/station.js', true],
  ['src/morse/transmission.ts', '../signal/sound/wav.js', true],
  ['src/morse/model.ts', 'lit', true],
  ['src/morse/model.ts', './decoding/decode.js', true],
  ['src/morse/transmission.ts', 'sidetone/player', true],
  ['src/morse/transmission.ts', '../../test/support/random.js', true],
  ['src/cli/main.ts', '../library/player.js', true],
  ['src/app/state/settings/own-settings.ts', '../messages/editor.js', true],
  ['src/morse/model.ts', 'fs', true],
  ['src/morse/model.ts', 'idb', true],
  ['src/cli/main.ts', '../device/storage/database.js', true],
  ['src/morse/transmission.ts', '../unlisted/new.js', true],
  ['src/app/state/store.ts', '../main.js', true],
  ['src/app/state/store.ts', '/src/app/shell/sheets.js', true],
])(
  'in %s, an import of %s breaks the layers: %s',
  async (filePath, source, isBroken) => {
    const [{ messages }] = await new ESLint().lintText(
      `import '${source}'; void import(\`${source}\`); type T = import('${source}').T;
      new URL('${source}', import.meta.url); import.meta.glob(['${source}']);`,
      { filePath },
    );
    expect(messages.filter(({ ruleId }) => ruleId === 'layers/imports')).toHaveLength(isBroken ? 5 : 0);
  },
  180_000,
);
