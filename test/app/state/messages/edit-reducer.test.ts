import { expect, test } from 'vitest';
import { reduceEdit } from '../../../../src/app/state/messages/edit-reducer.js';

/** Carries out the reducer's effects on plain data. */
function editorWith(content: string, settings = {}) {
  const world = { state: {}, current: { id: 'first', draft: { kind: 'text', content }, settings }, time: 0 };
  const editor = {
    world,
    recent: [],
    undoSteps: [],
    offers: [],
    edit(next: string, { pause = 100, ...options } = {}) {
      const usual = { kind: 'text', replacesAll: false, revisesComposition: false, alphabet: 'international' };
      const edit = { ...usual, before: world.current.draft.content, content: next, ...options };
      world.time += pause;
      const { state, effects } = reduceEdit(Object.freeze(world.state), edit, { ...world, newId: `id ${world.time}` });
      world.state = state;
      for (const effect of effects) {
        const { content } = world.current.draft;
        if (effect.type === 'add-undo-step' || effect.type === 'open') editor.undoSteps.push(content);
        if (effect.type === 'open' || effect.type === 'replace') editor.recent.push(content);
        if (effect.type === 'keep-in-recent') editor.recent.push(effect.draft.content);
        if (effect.type === 'offer-undo') editor.offers.push(effect.message.draft.content);
        else world.current = effect.message ?? { ...world.current, ...effect.changes };
      }
    },
  };
  return editor;
}

test('typing changes the message in place, with a step for Undo at each word and each pause', () => {
  const editor = editorWith('a');
  for (const next of ['ab', 'abc', 'abc ', 'abc d', 'abc de']) editor.edit(next);
  editor.edit('abc def', { pause: 2000 });
  expect(editor.world.current).toMatchObject({ id: 'first', draft: { content: 'abc def' } });
  expect([editor.undoSteps, editor.recent]).toEqual([['a', 'abc', 'abc de'], []]);
});

test('replacing everything starts a new message without the old one’s settings', () => {
  const editor = editorWith('from a link', { wpm: 40 });
  editor.edit('x', { replacesAll: true });
  expect(editor.recent).toEqual(['from a link']);
  expect(editor.world.current.settings).toEqual({});
});

test('a held Backspace leaves the whole message in Recent, once', () => {
  const text = 'Meet me at the old bridge at nine';
  const editor = editorWith(text);
  for (let length = text.length - 1; length >= 0; length--) editor.edit(text.slice(0, length));
  expect([editor.recent, editor.undoSteps]).toEqual([[text], [text]]);
});

test('cutting several words keeps the message and offers Undo, but a long message gives up only the cut', () => {
  const short = editorWith('one two three four five six seven eight');
  short.edit('one five six seven eight');
  expect([short.recent, short.offers]).toEqual(Array(2).fill(['one two three four five six seven eight']));

  const rest = 'x'.repeat(20_000);
  const long = editorWith(`${rest} two more words`);
  long.edit(rest);
  expect([long.recent, long.world.current.id]).toEqual([[' two more words'], 'first']);
});

test('an edit in the other box makes a copy, and taking the edit back returns to the original', () => {
  const editor = editorWith('hi');
  editor.edit('.... .. .', { kind: 'morse', before: '.... ..' });
  expect(editor.world.current.draft).toEqual({ kind: 'morse', content: '.... .. .', alphabet: 'international' });
  editor.edit('.... ..', { kind: 'morse' });
  expect(editor.world.current).toMatchObject({ id: 'first', draft: { kind: 'text', content: 'hi' } });
});

test('what an input method replaces goes neither to Recent nor to Undo', () => {
  const editor = editorWith('zhong hua ren min gong he guo');
  editor.edit('中华人民共和国', { revisesComposition: true });
  expect([editor.world.current.draft.content, editor.recent, editor.undoSteps]).toEqual(['中华人民共和国', [], []]);
});
