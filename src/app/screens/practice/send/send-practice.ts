import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Eye, SkipForward, Target, Volume2, X } from 'lucide';
import { paddles, straightKey, type KeyListener, type MorseKey } from '../../../../device/morse-key.js';
import { countErrors } from '../../../../practice/alignment.js';
import { sentLettersOf } from '../../../../practice/letters.js';
import { announce } from '../../../state/notices.js';
import { coursePosition } from '../../../state/practice/course-position.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { samplePlayer } from '../../../state/sample-player.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button } from '../../../widgets/controls.js';
import '../../../widgets/result-box.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { renderComparison, verdictOn } from '../comparison.js';
import { letterCard } from '../letter-card.js';
import { playingLetter } from '../playing-letter.js';
import { playText } from '../practice-sound.js';
import { chosenKeySetup, keyedText, session, sessionChanges } from './current-session.js';
import './key-pad.js';
import type { KeyPad } from './key-pad.js';
import { KeySound } from './key-sound.js';
import { renderTimingReport } from './timing-report.js';

/** A longer word is shown in smaller type. The length is in written characters, so a prosign such as <AR> has four. */
const LONG_WORD = 8;

/** The Send screen. It renders the `KeyingSession`, and forwards the key's and the buttons' events to it. */
@customElement('send-practice')
export class SendPractice extends AppElement {
  @state() private key!: MorseKey;
  @query('key-pad') private pad!: KeyPad;
  #sound: KeySound | undefined;
  #isDown = false;

  constructor() {
    super();
    this.watch(keyedText, sessionChanges, playingLetter, practiceSettings);
    this.whileConnected((signal) => {
      this.#sound = new KeySound(signal, (sidetone) =>
        sidetone.key(this.#isDown && practiceSettings.value.key === 'straight'),
      );
      // A drill lasts for one visit to the screen.
      session.endDrill();
      this.#makeKey();
      let madeWith = keySettings();
      practiceSettings.subscribe(() => {
        if (madeWith === keySettings()) return;
        madeWith = keySettings();
        this.#makeKey();
      }, signal);
      // The key takes the focus back, because Space would otherwise press the button that opened the sheet.
      addEventListener('sheet-closed', () => this.pad.focus(), { signal });
      signal.addEventListener('abort', () => {
        session.stopWaiting();
        samplePlayer.stop();
      });
    });
  }

  override render(): TemplateResult {
    const { key, swapPaddles, controlKeys } = practiceSettings.value;
    return html`<div class="panes">
        <section class="drilling">${this.#renderDrill()}</section>
        <result-box
          label="Keyed text"
          placeholder="Short for a dot, long for a dash"
          .message=${keyedText.value}
          @clear=${() => this.#clear()}
        ></result-box>
        <section class="timing-report">${renderTimingReport(session.timing)}</section>
      </div>
      <notice-place></notice-place>
      <key-pad
        class="dock"
        .key=${this.key}
        .isStraight=${key === 'straight'}
        .takesControl=${controlKeys}
        .isSwapped=${swapPaddles}
        @held-change=${({ detail }: CustomEvent<boolean>) => this.#onHeldChange(detail)}
        @discard-marks=${({ detail }: CustomEvent<number>) => session.discardMarksSince(detail)}
      ></key-pad>`;
  }

  protected override firstUpdated(): void {
    void this.pad.updateComplete.then(() => this.pad.focus());
  }

  #renderDrill(): TemplateResult {
    if (!session.drill)
      return html`<div class="row">
        ${button('Give me a word', () => this.#nextWord(), { icon: Target, look: 'quiet' })}
      </div>`;
    const { word, pairs } = session.drill;
    const { showsCode } = practiceSettings.value;
    const focusKey = (): void => this.pad.focus();
    const thenFocusKey = (act: () => void) => (): void => {
      act();
      focusKey();
    };
    return html`<div class="note drill ${pairs && countErrors(pairs) === 0 ? 'right' : ''}">
        <p>
          Send
          <b class=${word.length > LONG_WORD ? 'long' : ''}
            >${sentLettersOf(word).map((letter) => html`${letter}<wbr />`)}</b
          >
          <span>${pairs ? verdictOn(pairs) : nothing}</span>
        </p>
        ${button(
          'Show the code',
          thenFocusKey(() => practiceSettings.change({ showsCode: !showsCode })),
          { icon: Eye, look: 'quiet icon-only', pressed: showsCode },
        )}
        ${button(
          'Hear it',
          thenFocusKey(() => playText(word)),
          { icon: Volume2, look: 'quiet icon-only' },
        )}
        ${button('Next word', () => this.#nextWord(), { icon: SkipForward, look: 'quiet icon-only' })}
        ${button('End the drill', () => this.#endDrill(), { icon: X, look: 'quiet icon-only' })}
      </div>
      ${showsCode ? html`<div class="row cards">${sentLettersOf(word).map((letter) => letterCard(letter, undefined, focusKey))}</div>` : nothing}
      ${pairs && countErrors(pairs) > 0 ? renderComparison(pairs, 'Word', 'You') : nothing}`;
  }

  #makeKey(): void {
    const { key, paddleWpm } = practiceSettings.value;
    const sound = this.#sound;
    const listener: KeyListener = {
      get sidetone() {
        return sound?.sidetone;
      },
      onMark: (mark) => session.addMark(mark),
    };
    this.key = key === 'straight' ? straightKey(listener) : paddles(key, paddleWpm, listener);
    session.setKey(chosenKeySetup());
  }

  #onHeldChange(isDown: boolean): void {
    this.#isDown = isDown;
    this.#sound?.wake();
    if (isDown) session.stopWaiting();
    else session.waitForEndOfWord();
  }

  #nextWord(): void {
    const { word, isGroup } = session.nextWord(coursePosition().letters);
    const spelling = sentLettersOf(word).map(spokenLetter).join(' ');
    announce(isGroup ? `Send ${spelling}.` : `Send ${word.toLowerCase()}: ${spelling}.`);
    this.pad.focus();
  }

  #endDrill(): void {
    session.endDrill();
    this.pad.focus();
  }

  #clear(): void {
    const undoClear = session.clear();
    keyedText.clear(() => {
      undoClear();
      this.pad.focus();
    });
    this.pad.focus();
  }
}

/** Joins the settings that need a new key when they change, so that they can be compared at once. */
function keySettings(): string {
  const { key, paddleWpm, swapPaddles } = practiceSettings.value;
  return [key, paddleWpm, swapPaddles].join();
}
