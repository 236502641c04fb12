import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Camera, CameraOff, FolderOpen } from 'lucide';
import { hasMediaDevices } from '../../../../device/capture.js';
import { pickFile } from '../../../../device/pick-file.js';
import type { WatchResult } from '../../../../device/watch/watch-result.js';
import { LIMIT_MINUTES } from '../../../../signal/media/length-limit.js';
import { GIF_LIMITS } from '../../../../signal/video/gif-limits.js';
import type { Place } from '../../../../signal/watch/watcher.js';
import { attempt } from '../../../state/notices.js';
import { settings } from '../../../state/messages/current-settings.js';
import { takeFiles } from '../../../state/waiting-files.js';
import { alphabetChoice } from '../../../widgets/alphabet-choice.js';
import { AppElement } from '../../../widgets/app-element.js';
import { button } from '../../../widgets/controls.js';
import { readingNotes, readingOffer, resultBox, soundOrLightSwitch } from '../shared-controls.js';
import { annotation, seen } from './seen.js';
import './viewfinder.js';
import { WatchController } from './watch-controller.js';
import { BACKDROP_WORDS, CAMERA_WORDS, isTooFast } from './watch-words.js';
import './watch.css';

const HINT = `${hasMediaDevices ? 'Point the camera at a flashing light, or open' : 'Open'} a video of up to ${LIMIT_MINUTES} minutes or a GIF of up to ${GIF_LIMITS.megabytes} MB.`;

const OTHER_TRACK = { text: 'Only the video’s light was read.', action: 'Read its sound' };

@customElement('watch-screen')
export class WatchScreen extends AppElement {
  readonly #video = Object.assign(document.createElement('video'), { muted: true, playsInline: true });
  readonly #controller = new WatchController(this, this.#video);

  constructor() {
    super();
    this.#video.setAttribute('aria-hidden', 'true');
    this.watch(seen, annotation, settings);
    this.whileConnected((signal) => {
      takeFiles('watch', signal, (file) => attempt(this.#controller.readFile(file)));
      // The camera is on only while it shows.
      addEventListener('sheet-opened', () => this.#controller.stopLive(), { signal });
    });
  }

  override render(): TemplateResult {
    const controller = this.#controller;
    const { captureState, isLive, progress, view } = controller;
    const { file, aim } = view;
    const result = isLive || file ? view.result : undefined;
    const pick = (): void => pickFile((picked) => attempt(controller.readFile({ file: picked })), 'video/*,image/gif');
    const placeholder = result
      ? `No Morse${isLive || progress.isBusy ? ' yet' : ''}: ${BACKDROP_WORDS[result.background]}`
      : 'The text appears here as it is seen';
    return html`<section class="band">
        <div class="pane-head">
          ${soundOrLightSwitch()}
          <h2 class="source ${file ? 'one-line' : captureState}">${file?.name ?? CAMERA_WORDS[captureState]}</h2>
        </div>
        <div class="card">
          <light-viewfinder
            .video=${this.#video}
            .pixels=${view.pixels}
            .light=${result?.focus}
            .otherLights=${result?.otherLights ?? []}
            .isReading=${Boolean(result?.signal)}
            .aim=${aim}
            .showsVideo=${result !== undefined}
            @aim=${({ detail }: CustomEvent<Place>) => controller.aimAt(detail)}
          ></light-viewfinder>
          ${result ? speedOf(result) : nothing}${isLive || file ? nothing : html`<p class="hint">${HINT}</p>`}
        </div>
        ${traceOf(result)}
        <div class="row tuning">
          ${button('Find the light', () => controller.aimAt(aim ? undefined : placeOf(result)), { look: 'quiet', pressed: !aim, disabled: !isLive && !file })}
          ${alphabetChoice('international', true)}
        </div>
      </section>
      <section class="heard">
        ${resultBox('Seen text', placeholder, annotation, () => controller.clear())}
        <notice-place></notice-place>
        ${readingOffer(progress.isBusy ? undefined : seen.value, isLive)}
        ${readingNotes(controller, annotation, OTHER_TRACK)}
      </section>
      <div class="dock">
        <div class="row">
          ${
            hasMediaDevices
              ? button(
                  isLive ? 'Stop watching' : 'Start watching',
                  () => (isLive ? controller.stopLive() : controller.startCamera()),
                  { icon: isLive ? CameraOff : Camera, look: 'primary' },
                )
              : nothing
          }
          ${button('Open', pick, { icon: FolderOpen, name: 'Open a video or GIF', look: hasMediaDevices ? '' : 'primary' })}
        </div>
      </div>`;
  }
}

function placeOf(result: WatchResult | undefined): Place {
  const { x = 0.5, y = 0.5 } = result?.focus ?? {};
  return { x, y };
}

function speedOf(result: WatchResult): TemplateResult | typeof nothing {
  const speed = isTooFast(result) ? 'Too fast' : result.signal && `${Math.round(result.signal.wpm)} WPM`;
  return speed ? html`<span class="reading ${(result.focus?.x ?? 0) > 0.5 ? 'left' : ''}">${speed}</span>` : nothing;
}

function traceOf(result: WatchResult | undefined): TemplateResult {
  const levels = [...(result?.brightness ?? [0, 0])];
  const points = levels.map((level, index) => `${index},${(1 - level).toFixed(2)}`).join(' ');
  return html`<svg
    class="trace ${result ? '' : 'idle'}"
    viewBox="0 -0.15 ${levels.length - 1} 1.3"
    preserveAspectRatio="none"
    role="img"
    aria-label="Brightness over the last six seconds"
  >
    <polyline points=${points}></polyline>
  </svg>`;
}
