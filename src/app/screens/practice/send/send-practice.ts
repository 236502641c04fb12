import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Eye, SkipForward, Target, Volume2, X } from 'lucide';
import { paddles, straightKey, type KeyListener, type MorseKey } from '../../../../device/morse-key.js';
import { decode } from '../../../../morse/decoding/decode.js';
import { countErrors, type AlignedPair } from '../../../../practice/alignment.js';
import { endOfWordTimeout } from '../../../../practice/end-of-word.js';
import { measureSenderTiming, type SenderTiming } from '../../../../practice/sender-timing.js';
import { compareLetters, sentLettersOf } from '../../../../practice/letters.js';
import { makeGroup, makeWord, wordsFrom } from '../../../../practice/prompts.js';
import { KeyingReader, type KeyedElement } from '../../../../signal/keying/keying-reader.js';
import type { KeyDown } from '../../../../signal/sound/synthesiser.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button } from '../../../widgets/controls.js';
import '../../../widgets/result-box.js';
import { announce } from '../../../state/notices.js';
import { samplePlayer } from '../../../state/sample-player.js';
import { Transcript } from '../../../state/messages/transcript.js';
import { renderComparison, describeComparison, verdictOn } from '../comparison.js';
import { renderTimingReport } from './timing-report.js';
import './key-pad.js';
import type { KeyPad } from './key-pad.js';
import { KeySound } from './key-sound.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { coursePosition } from '../../../state/practice/course-position.js';
import { letterCard } from '../letter-card.js';
import { playingLetter } from '../playing-letter.js';
import { spokenLetter } from '../../../wording/sign-names.js';
import { playText } from '../practice-sound.js';

const GROUP_LENGTH = 3;
/** In characters as written, where a prosign has four. */
const LONG_WORD = 8;
const MEASURED_ELEMENTS = 300;

const keyed = new Transcript('keyed');
/** What has been keyed on this visit. It outlasts the screen, so that a look at Translate keeps the hand's figures. */
let reader = new KeyingReader(practiceSettings.value.paddleWpm);
/** What was keyed before a Clear that has been undone. */
let restored: readonly KeyedElement[] = [];

/** The Send screen. */
@customElement('send-practice')
export class SendPractice extends AppElement {
  @state() private key!: MorseKey;
  @state() private drill: { readonly word: string; readonly pairs?: readonly AlignedPair[] } | undefined;
  @query('key-pad') private pad!: KeyPad;
  #sound: KeySound | undefined;
  #isDown = false;
  #quiet: ReturnType<typeof setTimeout> | undefined;
  /** How many letters there were when the current word was begun. */
  #wordStart = 0;

  constructor() {
    super();
    this.watch(keyed, playingLetter, practiceSettings);
    this.whileConnected((signal) => {
      this.#sound = new KeySound(signal, (sidetone) =>
        sidetone.key(this.#isDown && practiceSettings.value.key === 'straight'),
      );
      this.#makeKey();
      let kind = kindOfKey();
      practiceSettings.subscribe(() => kind !== (kind = kindOfKey()) && this.#makeKey(), signal);
      // Otherwise Space would press the button that opened the sheet.
      addEventListener('sheet-closed', () => this.pad.focus(), { signal });
      signal.addEventListener('abort', () => {
        clearTimeout(this.#quiet);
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
          .message=${keyed.value}
          @clear=${() => this.#clear()}
        ></result-box>
        <section class="hand">${renderTimingReport(hand())}</section>
      </div>
      <notice-place></notice-place>
      <key-pad
        class="dock"
        .key=${this.key}
        .isStraight=${key === 'straight'}
        .takesControl=${controlKeys}
        .isSwapped=${swapPaddles}
        @touch=${({ detail }: CustomEvent<boolean>) => this.#onTouch(detail)}
        @take-back=${({ detail }: CustomEvent<number>) => this.#takeBack(detail)}
      ></key-pad>`;
  }

  protected override firstUpdated(): void {
    void this.pad.updateComplete.then(() => this.pad.focus());
  }

  #renderDrill(): TemplateResult {
    if (!this.drill)
      return html`<div class="row">
        ${button('Give me a word', () => this.#setWord(true), { icon: Target, look: 'quiet' })}
      </div>`;
    const { word, pairs } = this.drill;
    const { showsCode } = practiceSettings.value;
    const backToKey = (): void => this.pad.focus();
    const then = (act: () => void) => (): void => {
      act();
      backToKey();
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
          then(() => practiceSettings.change({ showsCode: !showsCode })),
          { icon: Eye, look: 'quiet icon-only', pressed: showsCode },
        )}
        ${button(
          'Hear it',
          then(() => playText(word)),
          { icon: Volume2, look: 'quiet icon-only' },
        )}
        ${button('Next word', () => this.#setWord(true), { icon: SkipForward, look: 'quiet icon-only' })}
        ${button('End the drill', () => this.#setWord(false), { icon: X, look: 'quiet icon-only' })}
      </div>
      ${showsCode ? html`<div class="row cards">${sentLettersOf(word).map((letter) => letterCard(letter, undefined, backToKey))}</div>` : nothing}
      ${pairs && countErrors(pairs) > 0 ? renderComparison(pairs, 'Word', 'You') : nothing}`;
  }

  #makeKey(): void {
    const { key, paddleWpm } = practiceSettings.value;
    const sound = this.#sound;
    const listener: KeyListener = {
      get sidetone() {
        return sound?.sidetone;
      },
      onMark: (mark) => this.#onMark(mark),
    };
    this.key = key === 'straight' ? straightKey(listener) : paddles(key, paddleWpm, listener);
    this.#beginWord();
  }

  #onTouch(isDown: boolean): void {
    this.#isDown = isDown;
    this.#sound?.wake();
    clearTimeout(this.#quiet);
    if (!isDown) this.#awaitQuiet();
  }

  #onMark(mark: KeyDown): void {
    reader.add(mark);
    keyed.write(reader.message);
    this.requestUpdate();
    this.#awaitQuiet();
  }

  #takeBack(since: number): void {
    reader.discardSince(since);
    keyed.write(reader.message);
    this.requestUpdate();
  }

  #awaitQuiet(): void {
    // Outside a drill, the gaps are those of earlier words too, and say nothing about this one.
    const elements = this.drill ? reader.pendingElements : [];
    const silence = endOfWordTimeout(this.#lettersOfWord(), elements, this.drill?.word);
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => this.#onQuiet(), 1000 * silence);
  }

  #onQuiet(): void {
    const letters = this.#lettersOfWord();
    if (letters.length === 0) return;
    if (!this.drill) {
      this.#wordStart += letters.length;
      return announce(letters.join(' '));
    }
    const pairs = compareLetters(sentLettersOf(this.drill.word), letters);
    this.drill = { ...this.drill, pairs };
    announce(describeComparison(pairs));
    this.#beginWord();
  }

  #lettersOfWord(): string[] {
    return decode(reader.message)
      .positions.slice(this.#wordStart)
      .map(({ letter }) => letter);
  }

  #beginWord(): void {
    const { key, paddleWpm } = practiceSettings.value;
    reader.endWord(paddleWpm, key !== 'straight');
    this.#wordStart = reader.message.encodedTerms.reduce((sum, { symbols }) => sum + symbols.length, 0);
  }

  /** Only letters that have been taught come, as a short group until they spell enough words. */
  #setWord(isWanted: boolean): void {
    const { letters } = coursePosition();
    const words = wordsFrom(letters).filter((word) => word !== this.drill?.word);
    const word =
      words.length > 0 ? makeWord(words, () => 1, Math.random) : makeGroup(letters, () => 1, Math.random, GROUP_LENGTH);
    const spelt = sentLettersOf(word).map(spokenLetter).join(' ');
    this.drill = isWanted ? { word } : undefined;
    if (isWanted) announce(`Send ${words.length > 0 ? `${word.toLowerCase()}: ` : ''}${spelt}.`);
    this.#beginWord();
    this.pad.focus();
  }

  #clear(): void {
    const cleared = measuredElements();
    keyed.clear(() => this.#startAgain(cleared));
    this.#startAgain([]);
  }

  #startAgain(earlier: readonly KeyedElement[]): void {
    restored = earlier;
    reader = new KeyingReader(practiceSettings.value.paddleWpm);
    this.#beginWord();
    this.requestUpdate();
    this.pad.focus();
  }
}

function measuredElements(): KeyedElement[] {
  return [...restored, ...reader.elements].slice(-MEASURED_ELEMENTS);
}

function hand(): SenderTiming | undefined {
  return measureSenderTiming(measuredElements());
}

function kindOfKey(): string {
  const { key, paddleWpm, swapPaddles } = practiceSettings.value;
  return [key, paddleWpm, swapPaddles].join();
}
