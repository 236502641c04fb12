import type { ReactiveControllerHost } from 'lit';
import { createId } from '../../../device/storage/create-id.js';
import { askToPersist } from '../../../device/storage/database.js';
import { errorsIn, type Pair } from '../../../practice/alignment.js';
import { newLettersOf } from '../../../practice/koch.js';
import { phrasesOf } from '../../../practice/own-text.js';
import { accuracyOf, type Round } from '../../../practice/round.js';
import { Session } from '../../../practice/session.js';
import { isSheetOpen } from '../../widgets/focus.js';
import { spokenLetter } from '../../wording/sign-names.js';
import { translation } from '../../state/messages/current-translation.js';
import { announce, attempt, warn } from '../../state/notices.js';
import { samplePlayer } from '../../state/sample-player.js';
import { describe } from './comparison.js';
import { LONGEST_OWN_TEXT, practiceSettings } from '../../state/practice/practice-settings.js';
import { playText } from './practice-sound.js';
import { listRounds, storeRound } from '../../state/practice/stored-rounds.js';

// Long enough for a screen reader to say "Right" before the next sound.
const ONWARD_MS = 900;

/** Takes a learner through rounds: it plays, times and stores what a `Session` decides. */
export class Lesson {
  /** Undefined between rounds. */
  session: Session | undefined;
  /** The scored answer to the current prompt, once there is one. */
  pairs: Pair[] | undefined;
  /** How the last round went. */
  summary = '';
  #history: readonly Round[] = [];
  #soundEndedAt: number | undefined;
  #onward: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  connect(signal: AbortSignal): void {
    attempt(listRounds().then((rounds) => (this.#history = rounds)));
    samplePlayer.addEventListener('end', () => (this.#soundEndedAt ??= performance.now()), { signal });
    practiceSettings.subscribe(() => {
      const { lesson, drill } = practiceSettings.value;
      if (this.session && (lesson !== this.session.round.lesson || drill !== this.session.round.drill)) this.end();
    }, signal);
    signal.addEventListener('abort', () => this.end());
  }

  start(): void {
    const { lesson, drill, ownText, ownPhrase } = practiceSettings.value;
    const all = drill === 'own' ? phrasesOf(ownText || translation.value.text.slice(0, LONGEST_OWN_TEXT)) : [];
    if (drill === 'own' && all.length === 0)
      return warn('There is no text to practise on yet. Add some under Options.');
    const phrases = all.map((_, index) => all[(Math.floor(ownPhrase) + index) % all.length]);
    this.session = new Session({ id: createId(), lesson, drill, history: this.#history, phrases, random: Math.random });
    this.summary = '';
    this.next();
  }

  replay(): void {
    if (this.session) playText(this.session.prompt, true);
  }

  answer(copied: string): void {
    if (!this.session || this.pairs) return;
    const now = performance.now();
    this.pairs = this.session.answer(copied, Date.now(), (now - (this.#soundEndedAt ?? now)) / 1000);
    samplePlayer.stop();
    attempt(storeRound(this.session.round));
    const isRight = errorsIn(this.pairs) === 0;
    announce(isRight ? describe(this.pairs) : `${describe(this.pairs)} Press Enter to go on.`);
    // A sheet that has opened meanwhile is not to be played over.
    if (isRight) this.#onward = setTimeout(() => isSheetOpen() || this.next(), ONWARD_MS);
    this.host.requestUpdate();
  }

  next(): void {
    const { session } = this;
    if (!session) return;
    if (session.isOver) return this.#finish(session);
    clearTimeout(this.#onward);
    this.pairs = this.#soundEndedAt = undefined;
    playText(session.next(), true);
    this.host.requestUpdate();
  }

  /** Breaks off the round. Its answers are stored already. */
  end(): void {
    clearTimeout(this.#onward);
    samplePlayer.stop();
    if (this.session) this.#history = [...this.#history, this.session.round];
    this.session = this.pairs = undefined;
    this.summary = '';
    this.host.requestUpdate();
  }

  #finish({ round, isPassed, nextLesson, promptCount }: Session): void {
    this.end();
    const isNew = nextLesson > round.lesson;
    const isScored = round.drill !== 'own' && round.drill !== 'callsigns';
    const outlook = isNew
      ? 'Lesson passed!'
      : isPassed
        ? 'You know every letter now!'
        : isScored
          ? 'A new letter comes at 90%.'
          : '';
    this.summary = `${Math.floor(100 * accuracyOf(round) + 1e-9)}% right. ${outlook}`;
    announce(isNew ? `${this.summary} The new letter is ${spokenLetter(newLettersOf(nextLesson)[0])}.` : this.summary);
    const { ownPhrase } = practiceSettings.value;
    practiceSettings.change(round.drill === 'own' ? { ownPhrase: ownPhrase + promptCount } : { lesson: nextLesson });
    askToPersist();
  }
}
