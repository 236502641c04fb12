import { UNKNOWN_LETTER } from '../../../morse/text/positions.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import type { Reading } from '../../../solving/solve.js';
import { showSheet } from '../navigation/sheet-request.js';
import { showView, view } from '../navigation/view.js';
import { notify, undoAction } from '../notices.js';
import { stop } from '../playback.js';
import { Store } from '../store.js';
import { message, openMessage, startMessage } from './editor.js';

/** Some input that may say more than it seems to. */
export interface Riddle {
  readonly input: string;
  /** The alphabet that it is being read in. */
  readonly alphabet: string;
}

/** The one whose readings the sheet lists. */
export const listedRiddle = new Store<Riddle>({ input: '', alphabet: 'auto' });

export function listReadings(riddle: Riddle): void {
  listedRiddle.set(riddle);
  showSheet('readings');
}

/** Opens a reading as a new message, so the riddle itself stays in Recent. */
export function takeReading({ text, message: morse, alphabet }: Reading): void {
  const [riddle, wasHere] = [message.value, view.value === 'translate'];
  const settings = { ...(wasHere && riddle.settings), ...(alphabet !== 'international' && { alphabet }) };
  stop();
  showView('translate');
  // Text could not carry an unknown code.
  const isText = !text.includes(UNKNOWN_LETTER);
  startMessage(
    isText ? { kind: 'text', content: text } : { kind: 'morse', content: createMorseCodeText(morse), alphabet },
    settings,
  );
  notify('The riddle is kept in Recent.', wasHere ? undoAction(() => openMessage(riddle)) : undefined);
}

/** "0 is a dot and 1 a dash; it was written from the wrong end". */
export function describeSteps({ steps }: Reading): string {
  return (
    steps.map(({ description }) => description).join('; ') ||
    'the gaps that came later give the first ones another meaning'
  );
}
