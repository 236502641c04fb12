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
