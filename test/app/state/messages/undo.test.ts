import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useFakePage } from '../../../support/fake-page.js';

const TEXTS = ['Meet me at the old bridge at nine', 'a b c', 'Bring the map and a torch'];

async function openEditor() {
  useFakePage();
  const { edit, message, startMessage, undoHistory } = await import('../../../../src/app/state/messages/editor.js');
  const { travel } = await import('../../../../src/app/state/messages/undo.js');
  const { distinctRecent, forget } = await import('../../../../src/app/state/messages/recent-changes.js');
  const shown = () => message.value.draft.content;
  const clear = () => startMessage({ kind: 'text', content: '' });
  return {
    shown,
    clear,
    travel,
    recent: () => distinctRecent().map(({ draft }) => draft.content),
    type(text: string) {
      for (const key of text) {
        const usual = { kind: 'text', replacesAll: false, revisesComposition: false, alphabet: 'auto' } as const;
        edit({ ...usual, before: shown(), content: shown() + key });
      }
    },
    reset() {
      clear();
      forget(distinctRecent());
      undoHistory.forget(() => true);
    },
  };
}

test('however far Undo and Redo go, Recent keeps each cleared message whole, and only what shows besides', async () => {
  const editor = await openEditor();
  const direction = fc.constantFrom('undo', 'undo', 'undo', 'redo' as const);
  fc.assert(
    fc.property(fc.array(direction, { maxLength: 60, size: 'max' }), (directions) => {
      editor.reset();
      for (const text of TEXTS) {
        editor.type(text);
        editor.clear();
      }
      for (const each of directions) {
        editor.travel(each);
        expect(new Set(editor.recent())).toEqual(new Set([...TEXTS, editor.shown()].filter(Boolean)));
      }
    }),
    { numRuns: 30 },
  );
});

test('Undo goes back word by word, and Redo returns by the same steps', async () => {
  const editor = await openEditor();
  const walk = (direction: 'undo' | 'redo') =>
    Array.from({ length: 4 }, () => (editor.travel(direction), editor.shown()));
  editor.type('one two three');
  editor.clear();
  expect(walk('undo')).toEqual(['one two three', 'one two', 'one', '']);
  expect(walk('redo')).toEqual(['one', 'one two', 'one two three', '']);
});

test('undoing the last word and typing another leaves one message', async () => {
  const editor = await openEditor();
  editor.type('See you soon');
  editor.travel('undo');
  editor.type(' later');
  expect(editor.recent()).toEqual(['See you later']);
});

test('writing on from an earlier state of a cleared message keeps both', async () => {
  const editor = await openEditor();
  editor.type('See you soon');
  editor.clear();
  editor.travel('undo');
  editor.travel('undo');
  editor.type(' later');
  editor.clear();
  expect(editor.recent()).toEqual(['See you later', 'See you soon']);
});

test.each([6, 20])('the message that is being written stays in Recent after %i steps of Undo', async (steps) => {
  const editor = await openEditor();
  editor.type(TEXTS[0]);
  for (let step = 0; step < steps; step++) editor.travel('undo');
  expect(editor.recent()).toEqual([editor.shown(), TEXTS[0]].filter(Boolean));
});
