import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { REPEAT_PAUSE } from '../../../device/audio/player.js';
import { canVibrate } from '../../../device/outputs/vibration.js';
import { AppElement } from '../../widgets/app-element.js';
import { button } from '../../widgets/controls.js';
import { slider, toggle } from '../../widgets/fields.js';
import { openSheet } from '../../widgets/sheet.js';
import { announce, attempt } from '../../state/notices.js';
import { changeSettings, settings } from '../../state/messages/current-settings.js';
import { flashing, hasTorch, SAFE_WPM, setFlashing, type Flashing } from './flashing.js';

const WARNING =
  'Flashing light can cause seizures in people with photosensitive epilepsy. Think of everyone who can see it.';

export function open(): void {
  void openSheet('Outputs', html`<outputs-sheet></outputs-sheet>`);
}

@customElement('outputs-sheet')
export class OutputsSheet extends AppElement {
  /** A switch that waits for the user to accept the warning. */
  @state() private asked: keyof Flashing | undefined;

  constructor() {
    super();
    this.watch(settings, flashing, hasTorch);
  }

  override render(): TemplateResult {
    const { sound, lamp, vibration, leadIn, repeat, repeatPause } = settings.value;
    const { screen, torch } = flashing.value;
    return html`${toggle('Sound', sound, (sound) => changeSettings({ sound }))}
      ${toggle('Lamp', lamp, (lamp) => changeSettings({ lamp }), 'Small, and safe at any speed')}
      ${canVibrate ? toggle('Vibration', vibration, (vibration) => changeSettings({ vibration }), 'Not while the phone is silent or saving power') : nothing}
      ${this.#renderSwitch('screen', 'Full-screen light', 'Flashes when you press Play')}
      ${hasTorch.value ? this.#renderSwitch('torch', 'Torch', 'Needs the camera, but takes no picture') : nothing}
      ${screen || torch ? this.#renderSwitch('anySpeed', `Flash faster than ${SAFE_WPM} WPM`, 'Over three flashes a second raises the risk of a seizure') : nothing}
      <h3>Timing</h3>
      ${toggle('Lead-in tone', leadIn, (leadIn) => changeSettings({ leadIn }), 'Wakes a Bluetooth speaker that would swallow the first letter')}
      ${toggle('Repeat', repeat, (repeat) => changeSettings({ repeat }), 'Sends the message again until you stop it')}
      ${slider('Pause between repeats', repeatPause, { ...REPEAT_PAUSE, unit: 's' }, (repeatPause) => changeSettings({ repeatPause }))}`;
  }

  #renderSwitch(name: keyof Flashing, label: string, hint: string): TemplateResult {
    const answer = (isAccepted: boolean): void => {
      this.asked = undefined;
      this.querySelector<HTMLElement>(`[data-switch=${name}] input`)?.focus();
      if (!isAccepted) return;
      changeSettings({ knowsOfFlashing: true });
      this.#set(name, true);
    };
    const warning = html`<div class="note">
      <p class="whole-row">${WARNING}</p>
      ${button('Leave it off', () => answer(false), { look: 'quiet' })}
      ${button('Turn it on', () => answer(true), { look: 'quiet' })}
    </div>`;
    return html`<div data-switch=${name}>
      ${toggle(label, flashing.value[name], (isOn) => this.#set(name, isOn), hint)}
      ${this.asked === name ? warning : nothing}
    </div>`;
  }

  #set(name: keyof Flashing, isOn: boolean): void {
    if (isOn && !settings.value.knowsOfFlashing) {
      this.asked = name;
      announce(WARNING);
    } else {
      attempt(setFlashing({ [name]: isOn }).finally(() => this.requestUpdate()));
    }
    this.requestUpdate();
  }
}
