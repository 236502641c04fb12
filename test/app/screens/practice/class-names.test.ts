import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const found = (files: string[], pattern: RegExp) =>
  files.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(pattern)].flatMap(([, names]) => names.split(/\s+/)));
const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(`.${ending}`))
    .map((name) => join(folder, name));
const own = (ending: string) => filesIn('src/app/screens/practice', ending);
const others = (ending: string) =>
  ['src/app/screens', 'src/app/sheets']
    .flatMap((folder) => filesIn(folder, ending))
    .filter((file) => !own(ending).includes(file));

const UNSCOPED_RULE = /^\.([\w-]+)(?: \{|,)$/gm;
const CLASS_LIST = /(?:class="|look: ')([\w -]+)/g;

// A style sheet stays once it has loaded, and applies to every screen.
test('Practise shares no class name with an unscoped rule of another screen or sheet', () => {
  const clashes = (styles: string[], code: string[]) =>
    found(styles, UNSCOPED_RULE).filter((name) => found(code, CLASS_LIST).includes(name));
  expect([...clashes(others('css'), own('ts')), ...clashes(own('css'), others('ts'))]).toEqual([]);
});
