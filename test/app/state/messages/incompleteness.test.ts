import { expect, test } from 'vitest';
import { readDraft } from '../../../../src/app/state/messages/message.js';

const draft = { kind: 'morse', content: '... --- ...' };

test.each([
  { cause: 'damaged', fileName: 'a.mp3' },
  { cause: 'stopped', fileName: 'a.mp3', percentRead: 12 },
])('a stored text keeps the note that it is incomplete: $cause', (incomplete) => {
  expect(readDraft(JSON.parse(JSON.stringify({ ...draft, incomplete })))).toEqual({ ...draft, incomplete });
});

test.each([true, { cause: 'stopped', fileName: 'a.mp3' }, { cause: 'other', fileName: 'a.mp3' }])(
  'a note that cannot be understood does not cost the text: %j',
  (incomplete) => expect(readDraft({ ...draft, incomplete })).toEqual(draft),
);
