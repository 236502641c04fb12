// What reading by sound and reading by light have in common.
import { html, nothing, type TemplateResult } from 'lit';
import type { EncodedMessage } from '../../../morse/model.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { settings } from '../../state/messages/current-settings.js';
import { describeIncompleteness } from '../../state/messages/incompleteness.js';
import { attempt } from '../../state/notices.js';
import { button } from '../../widgets/controls.js';
import '../../widgets/reading-offer.js';
import '../../widgets/result-box.js';
import { viewSwitch } from '../../widgets/view-switch.js';
import type { Annotation } from './annotation.js';
import './listen.css';
import type { ReadingController, SourceView } from './reading-controller.js';
import { describeDoubts } from './word-layer.js';

const PAUSE_IN_SENDING_MS = 2000;

export function soundOrLightSwitch(): TemplateResult {
  return viewSwitch('Read by', [
    ['listen', 'Sound'],
    ['watch', 'Light'],
  ]);
}

export function resultBox(
  label: string,
  placeholder: string,
  { words, value, transcript }: Annotation,
  onClear: () => void,
): TemplateResult {
  const { incomplete } = transcript;
  return html`<result-box
    label=${label}
    placeholder=${placeholder}
    .layer=${words.length > 0 ? html`<word-layer .words=${words} .source=${value?.source}></word-layer>` : undefined}
    .description=${[incomplete && describeIncompleteness(incomplete), describeDoubts(words)].filter(Boolean).join(' ')}
    .message=${transcript.value}
    .incomplete=${incomplete}
    @clear=${onClear}
  ></result-box>`;
}

/** The progress of a reading, or else what is missing from the text and what more its file may hold. */
export function readingNotes(
  controller: ReadingController<SourceView>,
  { transcript: { incomplete } }: Annotation,
  otherTrack: { readonly text: string; readonly action: string },
): TemplateResult | typeof nothing {
  if (controller.progress.isBusy) return controller.progress.render();
  const { file, offersOtherTrack, remarks = [] } = controller.view;
  const note = (text: string, action?: TemplateResult): TemplateResult =>
    html`<div class="note">
      <p>${text}</p>
      ${action}
    </div>`;
  const readAgain =
    file && incomplete?.cause === 'stopped'
      ? button('Read it again', () => attempt(controller.readFile({ file })), { look: 'quiet' })
      : undefined;
  const readOther = button(otherTrack.action, () => controller.readOtherTrack(), { look: 'quiet' });
  return html`${incomplete ? note(describeIncompleteness(incomplete), readAgain) : nothing}${remarks.map((remark) => note(remark))}${offersOtherTrack ? note(otherTrack.text, readOther) : nothing}`;
}

/** There is no message to solve while a file is still being read. */
export function readingOffer(message: EncodedMessage | undefined, isLive: boolean): TemplateResult {
  return html`<reading-offer
    .input=${message ? createMorseCodeText(message) : ''}
    .alphabet=${settings.value.alphabet}
    .quietMs=${isLive ? PAUSE_IN_SENDING_MS : 0}
  ></reading-offer>`;
}
