// Connects one `KeyingSession` to the app. It outlives the Send screen, so that the measured timing is still there
// after a visit to another screen.
import { KeyingSession, type KeySetup } from '../../../../practice/keying-session.js';
import { Transcript } from '../../../state/messages/transcript.js';
import { announce } from '../../../state/notices.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { Store } from '../../../state/store.js';
import { describeComparison } from '../comparison.js';

export const keyedText = new Transcript('keyed');

/** Counts the session's changes, so that the screen can watch them. */
export const sessionChanges = new Store(0);

export const session = new KeyingSession({
  key: chosenKeySetup(),
  random: () => Math.random(),
  startTimer(delay, callback) {
    const timer = setTimeout(callback, 1000 * delay);
    return () => clearTimeout(timer);
  },
  listener: {
    onMessage: (message) => keyedText.write(message),
    onLettersEnded: (letters) => announce(letters.join(' ')),
    onAttemptScored: (pairs) => announce(describeComparison(pairs)),
    onChange: () => sessionChanges.set(sessionChanges.value + 1),
  },
});

export function chosenKeySetup(): KeySetup {
  const { key, paddleWpm } = practiceSettings.value;
  return { wpm: paddleWpm, usesKeyer: key !== 'straight' };
}
