import { preview } from '../base/wording.js';
import { showSheet } from '../shell/sheets.js';
import { translation } from '../state/current-translation.js';
import { currentDraft } from '../state/earlier-drafts.js';
import { notify } from '../state/notices.js';
import { saveMessage } from './saved-messages.js';

export async function saveCurrentMessage(): Promise<void> {
  const { draft, settings } = currentDraft();
  const isNew = await saveMessage(preview(translation.value.text, 40), draft, settings);
  notify(isNew ? 'Saved.' : 'Already saved.', { label: 'Show all', run: () => showSheet('saved') });
}
