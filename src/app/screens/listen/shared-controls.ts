// What reading by sound and reading by light have in common.
import { html, type TemplateResult } from 'lit';
import type { EncodedMessage } from '../../../morse/model.js';
import { createMorseCodeText } from '../../../morse/morse-code-text.js';
import { settings } from '../../state/messages/current-settings.js';
import '../../widgets/reading-offer.js';
import '../../widgets/result-box.js';
import { viewSwitch } from '../../widgets/view-switch.js';
import type { Annotation } from './annotation.js';
import './listen.css';
import { describeDoubts } from './word-layer.js';

const PAUSE_IN_SENDING_MS = 2000;

export function senseSwitch(): TemplateResult {
  return viewSwitch('Read by', [
    ['listen', 'Sound'],
    ['watch', 'Light'],
  ]);
}

export function resultBox(
  label: string,
  placeholder: string,
  message: EncodedMessage,
  { words, value }: Annotation,
  onClear: () => void,
): TemplateResult {
  return html`<result-box
    label=${label}
    placeholder=${placeholder}
    .layer=${words.length > 0 ? html`<word-layer .words=${words} .source=${value?.source}></word-layer>` : undefined}
    .description=${describeDoubts(words)}
    .message=${message}
    @clear=${onClear}
  ></result-box>`;
}

/** There is no message to solve while a file is still being read. */
export function readingOffer(message: EncodedMessage | undefined, isLive: boolean): TemplateResult {
  return html`<reading-offer
    .input=${message ? createMorseCodeText(message) : ''}
    .alphabet=${settings.value.alphabet}
    .quietMs=${isLive ? PAUSE_IN_SENDING_MS : 0}
  ></reading-offer>`;
}
