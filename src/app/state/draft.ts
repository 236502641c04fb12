import type { TemplateResult } from 'lit';
import { LocalRecord } from '../../device/storage/local-record.js';
import { Store } from '../base/store.js';
import { EMPTY_DRAFT, readDraft, type Draft } from './draft-format.js';
import { keep } from './keeping.js';

const SAVE_DELAY_MS = 250;
const record = new LocalRecord('draft');
let pendingSave: ReturnType<typeof setTimeout> | undefined;
let isKept = true;

export const draft = new Store<Draft>(readDraft(record.read()) ?? EMPTY_DRAFT);

/** Something to show with one draft, until that draft is edited or replaced. */
export const draftNote = new Store<{ readonly about: Draft; readonly content: TemplateResult } | undefined>(undefined);

/** Writes any unsaved change now. False if the draft would not outlive a reload. */
export function saveDraft(): boolean {
  if (pendingSave !== undefined) isKept = keep(record, draft.value);
  clearTimeout(pendingSave);
  pendingSave = undefined;
  return isKept;
}

draft.subscribe(() => (pendingSave ??= setTimeout(saveDraft, SAVE_DELAY_MS)));
addEventListener('pagehide', saveDraft);
document.addEventListener('visibilitychange', saveDraft);
