import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { RotateCcw } from 'lucide';
import { farnsworthRange, PITCH, WPM } from '../../../morse/timing/ranges.js';
import { AppElement } from '../../widgets/app-element.js';
import { choice } from '../../widgets/choice.js';
import { button } from '../../widgets/controls.js';
import { slider, toggle, wordSpacingSlider } from '../../widgets/fields.js';
import { openSheet } from '../../widgets/sheet.js';
import { alphabetOnScreen } from '../../state/messages/alphabet-on-screen.js';
import { message } from '../../state/messages/editor.js';
import { MESSAGE_SETTINGS, type MessageSettings } from '../../state/messages/message.js';
import { offlineState, pendingUpdate } from '../../state/installation.js';
import { notify, undoAction } from '../../state/notices.js';
import { speedLimit } from '../../state/playback.js';
import {
  changeSettings,
  lentSettings,
  screenSettings,
  setLentSettings,
  settings,
} from '../../state/messages/current-settings.js';
import { speedAndPitchOf } from '../../state/settings/speed-and-pitch.js';
import { ownSettings } from '../../state/settings/own-settings.js';
import { view } from '../../state/navigation/view.js';
import { alphabetChoice } from '../../widgets/alphabet-choice.js';

const NOTATIONS = [
  ['plain', '.- plain'],
  ['typeset', '·− typeset'],
  ['lines', 'One word a line'],
] as const;

const SETTING_NAMES: Record<keyof MessageSettings, string> = {
  wpm: 'speed',
  farnsworth: 'spacing',
  wordSpacing: 'spacing',
  pitch: 'pitch',
  alphabet: 'alphabet',
  plainLetters: 'choice of plain letters',
};

const OFFLINE_STATES = {
  preparing: 'Getting ready to work offline…',
  ready: 'Ready offline.',
  failed: 'Not ready offline: the browser could not store the app. Reload while online to try again.',
  unsupported: 'Working offline needs HTTPS and a browser with service workers.',
};

export function open(): void {
  void openSheet('Settings', html`<settings-sheet></settings-sheet>`);
}

@customElement('settings-sheet')
export class SettingsSheet extends AppElement {
  constructor() {
    super();
    this.watch(settings, message, screenSettings, offlineState, pendingUpdate);
  }

  override render(): TemplateResult {
    const { volume, notation, plainLetters } = settings.value;
    const { wpm, farnsworth, wordSpacing, pitch } = speedAndPitchOf(settings.value);
    return html`${renderLent()}${slider('Speed', wpm, WPM, (wpm) => changeSettings({ wpm }))}
      ${wpm > speedLimit.value ? html`<small>Held to ${speedLimit.value} WPM while a large light flashes. See Outputs.</small>` : nothing}
      ${slider('Overall speed', farnsworth, farnsworthRange(wpm), (overall) =>
        changeSettings({ farnsworth: overall < wpm ? overall : null }),
      )}
      <small
        >A lower overall speed stretches only the gaps (Farnsworth spacing).
        ${['receive', 'key', 'handsfree'].includes(view.value) ? 'Practise has its own speeds, under Options.' : nothing}</small
      >
      ${wordSpacingSlider(wordSpacing, (wordSpacing) => changeSettings({ wordSpacing }))}
      ${slider('Pitch', pitch, { ...PITCH, step: 10 }, (pitch) => changeSettings({ pitch }))}
      ${slider('Volume', Math.round(volume * 100), { min: 0, max: 100, unit: '%' }, (percent) =>
        changeSettings({ volume: percent / 100 }),
      )}
      <h3>Writing</h3>
      ${alphabetChoice(alphabetOnScreen())}
      ${choice('Notation', notation, NOTATIONS, (notation) => changeSettings({ notation }))}
      ${toggle('Plain letters', plainLetters, (plainLetters) => changeSettings({ plainLetters }), 'Send É as E, for listeners who know only A to Z')}
      <h3>This device</h3>
      <div class="row">
        ${button('Reset settings', reset, { icon: RotateCcw })}
        ${pendingUpdate.value ? button('Update Sidetone', pendingUpdate.value, { look: 'primary' }) : nothing}
      </div>
      <small
        >${OFFLINE_STATES[offlineState.value]} Nothing you write leaves this device.
        <a href="third-party-licences.txt" target="_blank">Licences</a></small
      >`;
  }
}

/** Names the settings that came with the message. It leaves out their values, so that it does not move a slider in use. */
function renderLent(): TemplateResult | typeof nothing {
  const lent = lentSettings();
  const names = new Set(MESSAGE_SETTINGS.filter((name) => name in lent).map((name) => SETTING_NAMES[name]));
  if (names.size === 0) return nothing;
  const owner = view.value === 'translate' ? 'message' : 'link';
  return html`<div class="note">
    <p>
      This ${owner} came with its own ${new Intl.ListFormat('en-GB').format(names)}. Changes to
      ${names.size > 1 ? 'those' : 'that'} apply only to this ${owner}.
    </p>
    ${button('Use mine', () => setLentSettings({}), { look: 'quiet' })}
  </div>`;
}

function reset(): void {
  const [own, lent] = [ownSettings.value, lentSettings()];
  const { id } = message.value;
  const run = (): void => {
    ownSettings.change(own);
    if (message.value.id === id) setLentSettings(lent);
  };
  ownSettings.reset();
  setLentSettings({});
  notify('Settings reset.', undoAction(run));
}
