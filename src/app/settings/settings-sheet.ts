import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { RotateCcw } from 'lucide';
import { farnsworthRange, PITCH, WPM } from '../../morse/ranges.js';
import { AppElement } from '../base/app-element.js';
import { choice } from '../base/choice.js';
import { button } from '../base/controls.js';
import { slider, toggle } from '../base/fields.js';
import { openSheet } from '../base/sheet.js';
import { translation } from '../state/current-translation.js';
import { offlineState } from '../state/installation.js';
import { notify } from '../state/notices.js';
import { speedLimit } from '../state/playback.js';
import { settings, voiceOf } from '../state/settings.js';
import { view } from '../state/view.js';
import { alphabetChoice } from './alphabet-choice.js';

const NOTATIONS = [
  ['plain', '.- plain'],
  ['typeset', '·− typeset'],
  ['lines', 'One word a line'],
] as const;

const OFFLINE_STATES = {
  preparing: 'Getting ready to work offline…',
  ready: 'Ready offline.',
  failed: 'Not ready offline: the browser could not store the app. Reload while online to try again.',
  unsupported: 'Working offline needs HTTPS and a browser with service workers.',
};

export function open(): Promise<void> {
  return openSheet('Settings', html`<settings-sheet></settings-sheet>`);
}

@customElement('settings-sheet')
export class SettingsSheet extends AppElement {
  constructor() {
    super();
    this.watch(settings, offlineState);
  }

  override render(): TemplateResult {
    const { volume, notation, plainLetters } = settings.value;
    const { wpm, farnsworth, pitch } = voiceOf(settings.value);
    return html`${slider('Speed', wpm, WPM, (wpm) => settings.change({ wpm }))}
      ${wpm > speedLimit.value ? html`<small>Held to ${speedLimit.value} WPM while a large light flashes. See Outputs.</small>` : nothing}
      ${slider('Overall speed', farnsworth, farnsworthRange(wpm), (overall) =>
        settings.change({ farnsworth: overall < wpm ? overall : null }),
      )}
      <small
        >A lower overall speed stretches only the gaps (Farnsworth spacing).
        ${view.value === 'receive' || view.value === 'key' ? 'Practise has its own speeds, under Options.' : nothing}</small
      >
      ${slider('Pitch', pitch, { ...PITCH, step: 10 }, (pitch) => settings.change({ pitch }))}
      ${slider('Volume', Math.round(volume * 100), { min: 0, max: 100, unit: '%' }, (percent) =>
        settings.change({ volume: percent / 100 }),
      )}
      <h3>Writing</h3>
      ${alphabetChoice(translation.value.alphabet)}
      ${choice('Notation', notation, NOTATIONS, (notation) => settings.change({ notation }))}
      ${toggle('Plain letters', plainLetters, (plainLetters) => settings.change({ plainLetters }), 'Send É as E, for listeners who know only A to Z')}
      <h3>This device</h3>
      <div class="row">${button('Reset settings', reset, { icon: RotateCcw })}</div>
      <small
        >${OFFLINE_STATES[offlineState.value]} Nothing you write leaves this device.
        <a href="third-party-licences.txt" target="_blank">Licences</a></small
      >`;
  }
}

function reset(): void {
  const before = settings.value;
  settings.reset();
  notify('Settings reset.', { label: 'Undo', run: () => settings.change(before) });
}
