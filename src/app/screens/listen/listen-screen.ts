import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { FolderOpen, Mic, MicOff } from 'lucide';
import { pickFile } from '../../../device/pick-file.js';
import { hasMicrophone } from '../../../device/listen/microphone.js';
import { LIMIT_MINUTES } from '../../../device/listen/open-recording.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { DEFAULT_PITCH, PITCH, type Hertz } from '../../../morse/timing/ranges.js';
import { AppElement } from '../../widgets/app-element.js';
import { button, valueOf } from '../../widgets/controls.js';
import '../../widgets/reading-offer.js';
import '../../widgets/result-box.js';
import { alphabetChoice } from '../../widgets/alphabet-choice.js';
import { attempt } from '../../state/notices.js';
import { settings } from '../../state/settings/settings.js';
import { heard } from './heard.js';
import './listen.css';
import { ListenController, MICROPHONE_WORDS } from './listen-controller.js';
import { waitingRecording } from '../../state/waiting-recording.js';
import './waterfall.js';
import type { Waterfall } from './waterfall.js';

const PAUSE_IN_SENDING_MS = 2000;

@customElement('listen-screen')
export class ListenScreen extends AppElement {
  @query('pitch-waterfall') private waterfall!: Waterfall | null;
  readonly #controller = new ListenController(this, (spectra) => this.waterfall?.add(spectra));

  constructor() {
    super();
    this.watch(heard, settings);
    this.whileConnected((signal) => {
      const takeRecording = (): void => {
        const file = waitingRecording.value;
        if (!file) return;
        waitingRecording.set(undefined);
        attempt(this.#controller.readFile(file));
      };
      takeRecording();
      waitingRecording.subscribe(takeRecording, signal);
    });
  }

  override render(): TemplateResult {
    const controller = this.#controller;
    const { microphoneState, signal, pickedPitch, file } = controller;
    const isOn = microphoneState !== 'off';
    const pitch = pickedPitch ?? signal?.pitch;
    const source = file?.name ?? MICROPHONE_WORDS[microphoneState];
    const pick = (): void => pickFile((picked) => attempt(controller.readFile(picked)));
    return html`<section class="band">
        <div class="pane-head">
          <h2 class="one-line source ${microphoneState}">${source}</h2>
          <span class="reading"
            >${signal ? `${Math.round(signal.pitch)} Hz · ${Math.round(signal.wpm)} WPM` : microphoneState === 'on' ? 'No Morse yet' : ''}</span
          >
        </div>
        <div class="card">
          <pitch-waterfall
            .marked=${pitch}
            @pick=${({ detail }: CustomEvent<Hertz>) => controller.pick(detail)}
          ></pitch-waterfall>
          ${
            isOn || file || heard.value.encodedTerms.length > 0
              ? nothing
              : html`<p class="hint">
                  ${hasMicrophone ? 'Hold this device to a radio, a video or another phone, or open' : 'Open'} a
                  recording of up to ${LIMIT_MINUTES} minutes.
                </p>`
          }
        </div>
        <div class="row station">
          <input
            type="range"
            aria-label="Station"
            aria-valuetext=${pickedPitch ? `${pickedPitch} Hz` : 'Automatic'}
            min=${PITCH.min}
            max=${PITCH.max}
            step="10"
            .value=${String(pitch ?? DEFAULT_PITCH)}
            @change=${(event: Event) => controller.pick(Number(valueOf(event)))}
          />
        </div>
        <div class="row tuning">
          ${button('Follow the strongest', () => controller.pick(pickedPitch ? undefined : Math.round(pitch ?? DEFAULT_PITCH)), { look: 'quiet', pressed: !pickedPitch })}
          ${alphabetChoice('international', true)}
        </div>
      </section>
      <section class="heard">
        <result-box
          label="Heard text"
          placeholder="The text appears here as it is heard"
          .message=${heard.value}
          @clear=${() => controller.clear()}
        ></result-box
        ><reading-offer
          .input=${file && controller.progress.isBusy ? '' : createMorseCodeText(heard.value)}
          .alphabet=${settings.value.alphabet}
          .quietMs=${isOn ? PAUSE_IN_SENDING_MS : 0}
        ></reading-offer
        >${controller.progress.render()}<notice-place></notice-place>
      </section>
      <div class="dock">
        <div class="row">
          ${
            hasMicrophone
              ? button(
                  isOn ? 'Stop listening' : 'Start listening',
                  () => (isOn ? controller.stopMicrophone() : controller.startMicrophone()),
                  { icon: isOn ? MicOff : Mic, look: 'primary' },
                )
              : nothing
          }
          ${button('Open', pick, { icon: FolderOpen, name: 'Open a recording', look: hasMicrophone ? '' : 'primary' })}
        </div>
      </div>`;
  }
}
