import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { view } from '../../state/navigation/view.js';
import { practiceSettings } from '../../state/practice/practice-settings.js';
import { AppElement } from '../../widgets/app-element.js';
import { openSheet } from '../../widgets/sheet.js';
import { handsFreeOptions } from './hands-free/hands-free-options.js';
import { receiveOptions } from './receive/receive-options.js';
import { sendOptions } from './send/send-options.js';

export function openOptions(): void {
  void openSheet('Options', html`<practice-options></practice-options>`);
}

@customElement('practice-options')
export class PracticeOptions extends AppElement {
  constructor() {
    super();
    this.watch(practiceSettings);
  }

  override render(): TemplateResult {
    return view.value === 'key' ? sendOptions() : view.value === 'handsfree' ? handsFreeOptions() : receiveOptions();
  }
}
