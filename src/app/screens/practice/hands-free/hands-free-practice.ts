import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { Download, Ear, Headphones, Pause, Play, SkipBack, SkipForward, Square } from 'lucide';
import { runExportJob } from '../../../../device/export/client.js';
import { download, fileNameFor } from '../../../../device/outgoing-files.js';
import { encode } from '../../../../morse/encoding/encode.js';
import { MEDIA_TYPES } from '../../../../signal/sound/audio-file.js';
import { attempt, notify } from '../../../state/notices.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { coursePosition } from '../../../state/practice/course-position.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button, icon } from '../../../widgets/controls.js';
import { isSheetOpen } from '../../../widgets/focus.js';
import { JobProgress } from '../../../widgets/job-progress.js';
import { drawMarks } from '../../../widgets/tape/marks.js';
import { clockTime } from '../../../wording/phrases.js';
import { DRILL_NAMES, lessonTitle, spokenDrillHint } from '../names.js';
import { NOTHING_TO_SAY, spokenLesson, spokenLetters } from './spoken-lesson.js';

const DOUBLE_TAP_MS = 400;

const { player } = spokenLesson;

/** The Hands-free screen. An answer reaches the page only once it is spoken. */
@customElement('hands-free-practice')
export class HandsFreePractice extends AppElement {
  @state() private answer = '';
  @state() private seconds = 0;
  readonly #progress = new JobProgress(this);
  #frame = 0;
  #toggledAt = -Infinity;

  constructor() {
    super();
    this.watch(practiceSettings);
    this.whileConnected((signal) => {
      const onChange = (): void => {
        this.#follow();
        this.requestUpdate();
      };
      spokenLesson.connect(signal);
      player.addEventListener('change', onChange, { signal });
      window.addEventListener('keydown', (event) => this.#onKey(event), { signal });
      signal.addEventListener('abort', () => cancelAnimationFrame(this.#frame));
      onChange();
    });
  }

  override render(): TemplateResult {
    const { spokenDrill, minutes } = practiceSettings.value;
    const isPlaying = player.state === 'playing';
    const script = player.state === 'stopped' ? undefined : spokenLesson.script;
    const duration = script?.duration ?? 60 * minutes;
    const isMute = spokenLetters().length === 0;
    const skip = { look: 'icon-only', disabled: !script };
    return html`<div class="pane-head">
        <h2>${lessonTitle()} · ${DRILL_NAMES[spokenDrill]}</h2>
        ${button('Download', () => attempt(this.#download()), { icon: Download, look: 'quiet icon-only', disabled: isMute || this.#progress.isBusy })}
      </div>
      <div class="stage card">
        ${script ? this.#renderTurn() : isPlaying ? html`<p>Making your lesson…</p>` : renderInvitation()}
      </div>
      ${this.#progress.render()}<notice-place></notice-place>
      <div class="dock">
        <div class="row time">
          <progress aria-hidden="true" max=${duration} value=${this.seconds}></progress>
          <span>${clockTime(this.seconds)} / ${clockTime(duration)}</span>
        </div>
        <div class="row">
          ${button('Stop', () => spokenLesson.discard(), { ...skip, icon: Square, disabled: player.state === 'stopped' })}
          ${button('Previous', () => player.skip(-1), { ...skip, icon: SkipBack })}
          ${button(isPlaying ? 'Pause' : 'Play', (event) => this.#onTap(event), { icon: isPlaying ? Pause : Play, look: 'primary', disabled: isMute })}
          ${button('Next', () => player.skip(1), { ...skip, icon: SkipForward })}
        </div>
      </div>`;
  }

  #renderTurn(): TemplateResult {
    if (!this.answer)
      return html`<span class="big">${icon(Ear)}</span>
        <p>${player.state === 'paused' ? 'Paused' : 'Listen…'}</p>`;
    const { symbols } = encode(this.answer).message.encodedTerms[0];
    return html`<p class="answer">${this.answer}</p>
      <div class="row">${symbols.map((symbol) => drawMarks(symbol))}</div>`;
  }

  #onTap({ detail, timeStamp }: MouseEvent): void {
    if (detail > 0 && timeStamp - this.#toggledAt < DOUBLE_TAP_MS) return;
    this.#toggledAt = timeStamp;
    this.#toggle();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing || event.repeat || isSheetOpen()) return;
    if (event.key === 'Escape' && player.state !== 'stopped') spokenLesson.discard();
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.#toggle();
    }
  }

  #toggle(): void {
    if (player.state === 'playing') player.pause();
    else attempt(spokenLesson.play());
  }

  #follow(): void {
    const { time } = player;
    const turn = player.state === 'stopped' ? undefined : spokenLesson.script?.turns[player.chapter];
    this.answer = turn && time >= turn.spokenAt ? turn.text : '';
    this.seconds = Math.floor(time);
    cancelAnimationFrame(this.#frame);
    if (player.state === 'playing') this.#frame = requestAnimationFrame(() => this.#follow());
  }

  async #download(): Promise<void> {
    const name = fileNameFor(`${lessonTitle()} ${practiceSettings.value.spokenDrill}`, 'mp3');
    const audio = await this.#progress.run(
      'Making the MP3',
      (signal, onProgress) =>
        spokenLesson.makeFile((lesson) => runExportJob('makeLessonFile', lesson, { signal, onProgress })),
      () => notify('The MP3 is still being made.'),
    );
    download(new File([audio], name, { type: MEDIA_TYPES.mp3 }));
    notify(`Made ${name}.`);
  }
}

function renderInvitation(): TemplateResult {
  const order = practiceSettings.value.speaksFirst
    ? 'Hear what to send, send it, then hear its Morse.'
    : 'Hear the Morse, think, then hear the answer spoken.';
  const spoken = spokenLetters();
  if (spoken.length === 0) return html`<p>${NOTHING_TO_SAY}</p>`;
  const hint = spokenDrillHint(practiceSettings.value.spokenDrill);
  const unspoken = coursePosition().letters.filter((letter) => !spoken.includes(letter));
  return html`<span class="big">${icon(Headphones)}</span>
    <p>${order}</p>
    <small>It goes on with the screen off, and your weak letters come more often.</small>
    ${hint ? html`<small>${hint}</small>` : nothing}
    ${unspoken.length > 0 ? html`<small>The voice cannot name ${unspoken.join(' ')}, so the lesson goes without.</small>` : nothing}`;
}
