import { looksLikeMorse } from '../../morse/decoding/looks-like-morse.js';
import { isLongerThan, morseLimitFor } from '../../opening/length-limit.js';
import { isSheetOpen } from '../widgets/focus.js';
import { message, openMessage, startMessage } from '../state/messages/editor.js';
import { CHARACTER_LIMIT, isBlank, isTooLong, TOO_LONG, type Draft } from '../state/messages/message.js';
import { notify, undoAction, warn } from '../state/notices.js';
import { stop } from '../state/playback.js';
import { showView, view } from '../state/navigation/view.js';

export function openText(content: string): void {
  if (view.value !== 'translate' || isSheetOpen()) return;
  const morseLimit = morseLimitFor(CHARACTER_LIMIT);
  const isMorse = !isLongerThan(content, morseLimit) && looksLikeMorse(content);
  if (!isMorse && isTooLong(content)) return warn(`${TOO_LONG} Nothing was changed.`);
  openDraft({ kind: isMorse ? 'morse' : 'text', content }, 'Opened as a new message.');
}

/** Shows content in Translate as a new message, and says so. */
export function openDraft(draft: Draft, news: string): void {
  const before = message.value;
  stop();
  showView('translate');
  startMessage(draft);
  notify(news, isBlank(before) ? undefined : undoAction(() => openMessage(before)));
}
