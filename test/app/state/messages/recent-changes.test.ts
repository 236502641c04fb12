import { expect, test, vi } from 'vitest';
import { useFakePage } from '../../../support/fake-page.js';

const textMessage = (content: string, changedAt: number, settings = {}) =>
  ({ id: `id-${changedAt}`, draft: { kind: 'text', content }, settings, changedAt }) as const;

/** The fake page has no IndexedDB, so nothing can move to Saved. */
async function openRecent() {
  useFakePage();
  return {
    ...(await import('../../../../src/app/state/messages/editor.js')),
    ...(await import('../../../../src/app/state/messages/recent.js')),
    ...(await import('../../../../src/app/state/messages/recent-changes.js')),
    ...(await import('../../../../src/app/state/settings/own-settings.js')),
  };
}

test('messages that read and sound the same share a row, and are forgotten together', async () => {
  const { putRecent, recentRows, listRecent, forget, ownSettings } = await openRecent();
  putRecent(textMessage('hello', 1));
  putRecent(textMessage('hello ', 2));
  // As a link, a puzzle or a saved message spells out the settings.
  putRecent(textMessage('hello', 3, { wpm: 20, farnsworth: null, pitch: 600, alphabet: 'auto', plainLetters: false }));
  putRecent(textMessage('hello', 4, { wpm: 35 }));
  const rows = () => recentRows().map(({ changedAt }) => changedAt);
  expect(rows()).toEqual([4, 3]);

  const undo = forget([recentRows()[1]]);
  expect(listRecent()).toHaveLength(1);
  undo();
  ownSettings.change({ wpm: 12 });
  expect(rows()).toEqual([4, 3, 2]);
});

test('the same Morse has a row for each alphabet that it was read in', async () => {
  const { putRecent, recentRows } = await openRecent();
  for (const [changedAt, alphabet] of [undefined, 'international', 'russian'].entries()) {
    putRecent({ id: `${changedAt}`, draft: { kind: 'morse', content: '.--', alphabet }, settings: {}, changedAt });
  }
  expect(recentRows().map(({ draft }) => draft.alphabet)).toEqual(['russian', 'international']);
});

test('without Saved, an import counts only what fits, and displaces nothing', async () => {
  const { putRecent, addToRecent, listRecent, startMessage } = await openRecent();
  const own = [1, 2, 3].map((time) => textMessage(`own ${time}`, time));
  own.forEach(putRecent);
  const { added, refused } = await addToRecent(
    Array.from({ length: 1000 }, (_, index) => textMessage(`other ${index}`, 100 + index)),
  );
  expect([added, refused.length]).toEqual([197, 803]);
  expect(listRecent()).toHaveLength(200);
  expect(listRecent()).toEqual(expect.arrayContaining([...own, textMessage('other 999', 1099)]));

  startMessage({ kind: 'text', content: 'new' });
  startMessage({ kind: 'text', content: '' });
  expect(listRecent().filter(({ draft }) => draft.content.startsWith('other'))).toHaveLength(197);
});

test('an import names what storage refused', async () => {
  const { addToRecent } = await openRecent();
  vi.spyOn(localStorage, 'setItem').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  const messages = [textMessage('one', 1)];
  expect(await addToRecent(messages)).toEqual({ added: 1, moved: 0, unstored: messages, refused: [] });
});

test('drafts of format version 1 that have no room anywhere stay stored as they were', async () => {
  const { listRecent } = await openRecent();
  const { migrateDrafts } = await import('../../../../src/app/state/messages/version-1.js');
  const drafts = Array.from({ length: 205 }, (_, index) => ({ draft: { kind: 'text', content: `old ${index}` } }));
  localStorage.setItem('sidetone.earlier-drafts', JSON.stringify({ version: 1, data: { drafts } }));
  await migrateDrafts();
  const left = JSON.parse(localStorage.getItem('sidetone.earlier-drafts')).data.drafts;
  expect([...listRecent(), ...left]).toMatchObject(drafts);
});
