import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Pause, Play, Repeat, Square } from 'lucide';
import { AppElement } from '../app-element.js';
import { button, icon, valueOf } from '../controls.js';
import { isSheetOpen } from '../focus.js';
import { clockTime, speedInWords } from '../../wording/phrases.js';
import { showSheet } from '../../state/navigation/sheet-request.js';
import { currentSpeedAndPitch, play, player, playhead, speedLimit, stop } from '../../state/playback.js';
import { settings } from '../../state/messages/current-settings.js';
import './signal-lamp.js';
import './transport.css';

/** Play, Pause, Stop and seek. It fires `nothing-to-play` when Play finds no message. */
@customElement('transport-bar')
export class TransportBar extends AppElement {
  @property({ attribute: false }) symbolCount = 0;
  #spokenPlace = '';

  constructor() {
    super();
    this.watch(playhead, settings, speedLimit);
    this.whileConnected((signal) => window.addEventListener('keydown', (event) => this.#onKey(event), { signal }));
  }

  override render(): TemplateResult {
    const { state, symbolIndex, seconds, duration } = playhead.value;
    const { repeat, sound, volume } = settings.value;
    const { wpm, farnsworth } = currentSpeedAndPitch();
    const isPlaying = state === 'playing';
    const last = Math.max(1, this.symbolCount - 1);
    const speed = speedInWords(wpm, farnsworth);
    // Held still during play, or a screen reader would talk over the Morse.
    if (!isPlaying) this.#spokenPlace = `Letter ${Math.min(symbolIndex + 1, this.symbolCount)} of ${this.symbolCount}`;
    return html`<div class="progress ${this.symbolCount === 0 ? 'empty' : ''}">
        <input
          type="range"
          aria-label="Position"
          aria-valuetext=${this.#spokenPlace}
          max=${last}
          ?disabled=${this.symbolCount === 0}
          .value=${live(String(symbolIndex))}
          .style=${`--filled: ${symbolIndex / last}`}
          @input=${(event: Event) => player.seek(Number(valueOf(event)))}
        />
        ${sound && volume > 0 ? nothing : html`<span class="silent">${sound ? 'Volume 0%' : 'Sound off'}</span>`}
        <span class="reading"
          >${repeat ? html`<span role="img" aria-label="Repeating">${icon(Repeat)}</span>` : nothing}
          ${clockTime(seconds)} / ${clockTime(Math.ceil(duration))}</span
        >
      </div>
      <div class="buttons">
        ${button('Stop', stop, { icon: Square, look: 'icon-only' })}
        ${button(isPlaying ? 'Pause' : 'Play', () => this.#toggle(), { icon: isPlaying ? Pause : Play, look: 'primary' })}
        <signal-lamp></signal-lamp>
        ${button(speed, () => showSheet('settings'), { look: 'speed', name: `${speed}, change speed` })}
      </div>`;
  }

  #toggle(): void {
    if (this.symbolCount === 0) this.dispatchEvent(new Event('nothing-to-play'));
    else if (player.state === 'playing') player.pause();
    else play();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing || event.repeat || isSheetOpen()) return;
    if (event.key === 'Escape') stop();
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.#toggle();
    }
  }
}
