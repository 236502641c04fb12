import { isFields, LocalRecord } from '../../device/storage/local-record.js';
import { Store } from '../base/store.js';
import { isSameDraft, readDraft, type Draft } from './draft-format.js';
import { draft, saveDraft } from './draft.js';
import { keep } from './keeping.js';
import { readFields, SETTINGS_FORMAT, type Settings } from './settings-format.js';
import { settings } from './settings.js';

/** The settings that a link can change. */
export type LinkSettings = Pick<Settings, 'wpm' | 'farnsworth' | 'pitch' | 'alphabet' | 'plainLetters'>;

/** A draft that something else has replaced, with the settings it had. */
export interface EarlierDraft {
  readonly draft: Draft;
  readonly settings: LinkSettings;
  /** It came from a link, a file or a saved message and was never edited, so it exists elsewhere too. */
  readonly isCopy: boolean;
}

const record = new LocalRecord('earlier-drafts');
let opened: Draft | undefined;

/** Newest first. */
export const earlierDrafts = new Store(readEarlierDrafts(record.read().drafts));

/** Puts new content in the editor, and sets the draft aside. False if a reload would lose either. */
export function replaceDraft(next: Draft, changes: Partial<LinkSettings> = {}): boolean {
  const isSetAside = isSameDraft(next, draft.value) || setAside([currentDraft()]);
  if (!isSameDraft(next, draft.value)) opened = next;
  settings.change(changes);
  draft.set(next);
  return saveDraft() && isSetAside;
}

/** Replaces content that was just opened with another reading of it. */
export function amendCopy(next: Draft): void {
  opened = next;
  draft.set(next);
}

/** Adds to the earlier drafts. What the user wrote stays until they discard it; of copies, only the newest does. */
export function setAside(added: readonly EarlierDraft[]): boolean {
  const all = [...added, ...allEarlierDrafts()].filter(({ draft }) => draft.content.trim() !== '');
  return store(all.filter((one, index) => index === 0 || !one.isCopy));
}

/** Restores an earlier draft. An edited draft that it displaces is set aside in turn. */
export function bringBack(earlier: EarlierDraft): void {
  const displaced = currentDraft();
  const isWorthKeeping = !displaced.isCopy && displaced.draft.content.trim() !== '';
  store([...without(earlier), ...(isWorthKeeping ? [displaced] : [])]);
  opened = earlier.isCopy ? earlier.draft : undefined;
  settings.change(earlier.settings);
  draft.set(earlier.draft);
  saveDraft();
}

export function discard(earlier: EarlierDraft): void {
  store(without(earlier));
}

export function currentDraft(): EarlierDraft {
  return { draft: draft.value, settings: linkSettingsOf(settings.value), isCopy: draft.value === opened };
}

function linkSettingsOf({ wpm, farnsworth, pitch, alphabet, plainLetters }: Settings): LinkSettings {
  return { wpm, farnsworth, pitch, alphabet, plainLetters };
}

export function readEarlierDrafts(stored: unknown): readonly EarlierDraft[] {
  return (Array.isArray(stored) ? stored : []).filter(isFields).flatMap((entry) => {
    const draft = readDraft(entry.draft);
    const settings = linkSettingsOf(readFields(SETTINGS_FORMAT, isFields(entry.settings) ? entry.settings : {}));
    return draft ? [{ draft, settings, isCopy: entry.isCopy === true }] : [];
  });
}

/** This tab's, and any that another tab has set aside. */
function allEarlierDrafts(): EarlierDraft[] {
  return [...earlierDrafts.value, ...readEarlierDrafts(record.read().drafts)];
}

function without(earlier: EarlierDraft): EarlierDraft[] {
  return allEarlierDrafts().filter(({ draft }) => !isSameDraft(draft, earlier.draft));
}

function store(drafts: readonly EarlierDraft[]): boolean {
  const distinct = drafts.filter(
    (one, index) => drafts.findIndex(({ draft }) => isSameDraft(draft, one.draft)) === index,
  );
  earlierDrafts.set(distinct);
  return keep(record, { drafts: distinct });
}
