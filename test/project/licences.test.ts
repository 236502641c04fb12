import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { licenceTextOf, packageNotices } from '../../.config/licences.ts';
import { scratchFolder } from '../support/command.js';

test('every shipped entry has the terms of its licence', () => {
  const notices = packageNotices();
  const lacking = notices.filter((notice) => !/permission|redistribution|hereby grants/i.test(notice));
  expect(notices.length).toBeGreaterThan(20);
  expect(lacking).toEqual([]);
});

test('a licence is taken from a README only if the whole text is there', () => {
  const folder = scratchFolder();
  const manifest = { name: 'sample', version: '1.0.0', license: 'MIT', author: 'Ada Byron <ada@example.org>' };
  const whole = 'Copyright Someone Else.\n\nPermission is granted. The software is provided "as is".';
  writeFileSync(`${folder}/README.md`, `# Sample\n\n#### LICENSE\n\n${whole}\n\n## Thanks\n`);
  expect(licenceTextOf(folder, manifest)).toBe(whole);
  writeFileSync(`${folder}/README.md`, '# Sample\n\n## License\n\nMIT\n');
  expect(licenceTextOf(folder, manifest)).toMatch(/^Copyright \(c\) Ada Byron\n\nPermission is hereby granted/);
});

test('a package whose licence cannot be found fails the build', () => {
  const manifest = { name: 'sample', version: '1.0.0', license: 'Unheard-Of', author: 'Ada Byron' };
  expect(() => licenceTextOf(scratchFolder(), manifest)).toThrow('sample has no licence text');
});
