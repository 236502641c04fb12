import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { FolderOpen, Mic, MicOff } from 'lucide';
import { pickFile } from '../../../device/pick-file.js';
import { hasMicrophone } from '../../../device/listen/microphone.js';
import type { CaptureState } from '../../../device/media/capture-session.js';
import { hasAudioDecoder } from '../../../device/listen/open-recording.js';
import { wholeLimitMinutes } from '../../../device/listen/recording-limits.js';
import { LIMIT_MINUTES } from '../../../signal/media/length-limit.js';
import { DEFAULT_PITCH, type Hertz } from '../../../morse/timing/ranges.js';
import { BACKGROUND_WORDS } from '../../../signal/listen/spectrum/background-words.js';
import { channelName } from '../../../signal/listen/stereo/channel-names.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { alphabetChoice } from '../../widgets/alphabet-choice.js';
import { attempt } from '../../state/notices.js';
import { settings } from '../../state/messages/current-settings.js';
import { preview } from '../../wording/phrases.js';
import { textOf } from './annotation.js';
import { annotation, heard } from './heard.js';
import { ListenController, MICROPHONE_WORDS } from './listen-controller.js';
import { takeFiles } from '../../state/waiting-files.js';
import { readingNotes, readingOffer, resultBox, soundOrLightSwitch } from './shared-controls.js';
import { placeOf } from './pitch-scale.js';
import './station-slider.js';
import './waterfall.js';
import type { Waterfall } from './waterfall.js';

const LIMIT = `up to ${hasAudioDecoder ? `${LIMIT_MINUTES} minutes` : `${wholeLimitMinutes()} minutes (${LIMIT_MINUTES} as WAV)`}`;

const OTHER_TRACK = { text: 'Only the video’s sound was read.', action: 'Read its light' };

@customElement('listen-screen')
export class ListenScreen extends AppElement {
  @query('pitch-waterfall') private waterfall!: Waterfall | null;
  readonly #controller = new ListenController(this, () => this.waterfall);

  constructor() {
    super();
    this.watch(heard, annotation, settings);
    this.whileConnected((signal) => takeFiles('listen', signal, (file) => attempt(this.#controller.readFile(file))));
  }

  override render(): TemplateResult {
    const controller = this.#controller;
    const { captureState, isLive } = controller;
    const { signal, pickedPitch, file, background } = controller.view;
    const pitch = pickedPitch ?? signal?.pitch;
    const pick = (): void => pickFile((picked) => attempt(controller.readFile({ file: picked })));
    const reading = signal
      ? `${Math.round(signal.pitch)} Hz · ${Math.round(signal.wpm)} WPM`
      : captureState === 'on' && 'No Morse yet';
    const nothingYet =
      background &&
      `No Morse${isLive || controller.progress.isBusy ? ' yet' : ''}, only ${BACKGROUND_WORDS[background]}`;
    return html`<section class="band">
        <div class="pane-head">
          ${soundOrLightSwitch()}
          ${file ? html`<h2 class="source one-line">${file.name}</h2>` : microphoneHeading(captureState)}
          ${controller.input.render()}
        </div>
        <div class="card">
          <pitch-waterfall
            .marked=${pitch}
            @pick=${({ detail }: CustomEvent<Hertz>) => controller.pick(detail)}
          ></pitch-waterfall>
          ${reading ? html`<span class="reading ${signal && placeOf(signal.pitch) > 0.5 ? 'left' : ''}">${reading}</span>` : nothing}
          ${
            isLive || file || heard.value.encodedTerms.length > 0
              ? nothing
              : html`<p class="hint">
                  ${hasMicrophone ? 'Hold this device to a radio, a video or another phone, or open' : 'Open'} a
                  recording of ${LIMIT}.
                </p>`
          }
        </div>
        <station-slider
          .pitch=${pitch ?? DEFAULT_PITCH}
          .isPicked=${pickedPitch !== undefined}
          @pick=${({ detail }: CustomEvent<Hertz>) => controller.pick(detail)}
        ></station-slider>
        <div class="row tuning">
          ${button('Follow the strongest', () => controller.pick(pickedPitch ? undefined : Math.round(pitch ?? DEFAULT_PITCH)), { look: 'quiet', pressed: !pickedPitch })}
          ${alphabetChoice('international', true)}
        </div>
      </section>
      <section class="heard">
        ${resultBox('Heard text', nothingYet ?? 'The text appears here as it is heard', annotation, () => controller.clear())}
        <notice-place></notice-place>
        ${readingOffer(file && controller.progress.isBusy ? undefined : heard.value, isLive)}
        ${readingNotes(controller, annotation, OTHER_TRACK)} ${this.#channels()}
      </section>
      <div class="dock">
        <div class="row">
          ${
            hasMicrophone
              ? button(
                  isLive ? 'Stop listening' : 'Start listening',
                  () => (isLive ? controller.stopLive() : controller.startMicrophone()),
                  { icon: isLive ? MicOff : Mic, look: 'primary' },
                )
              : nothing
          }
          ${button('Open', pick, { icon: FolderOpen, name: 'Open a recording', look: hasMicrophone ? '' : 'primary' })}
        </div>
      </div>`;
  }

  #channels(): TemplateResult | typeof nothing {
    const controller = this.#controller;
    const { readings, reading: shown } = controller.view;
    if (readings.length < 2) return nothing;
    return html`<div class="row channels" role="group" aria-label="Each channel has its own message">
      ${readings.map((reading) => {
        const name = channelName(reading.channel ?? 0).replace(/^\d/, 'channel $&');
        const label = `${name[0].toUpperCase()}${name.slice(1)}: ${preview(textOf(reading.message))}`;
        return button(label, () => controller.choose(reading), {
          pressed: reading === shown,
        });
      })}
    </div>`;
  }
}

/** It has a brief form, for where the menu of inputs leaves no room for the whole word. */
function microphoneHeading(state: CaptureState): TemplateResult {
  const words = MICROPHONE_WORDS[state];
  return html`<h2 class="source ${state}" aria-label=${words}>
    <span class="whole">${words}</span><span class="brief">${words.replace(/(mic)rophone/i, '$1')}</span>
  </h2>`;
}
