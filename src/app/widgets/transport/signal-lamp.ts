import type { TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Lightbulb, VolumeX } from 'lucide';
import { AppElement } from '../app-element.js';
import { button } from '../controls.js';
import { showSheet } from '../../state/navigation/sheet-request.js';
import { lampIsLit } from '../../state/playback.js';
import { settings } from '../../state/messages/current-settings.js';

/** The lamp, which is also the way to the other outputs. It is far smaller than the area that WCAG 2.3.1 limits. */
@customElement('signal-lamp')
export class SignalLamp extends AppElement {
  constructor() {
    super();
    this.watch(lampIsLit, settings);
  }

  override render(): TemplateResult {
    const isAudible = settings.value.sound && settings.value.volume > 0;
    return button('Outputs', () => showSheet('outputs'), {
      icon: isAudible ? Lightbulb : VolumeX,
      look: 'icon-only',
      description: isAudible ? undefined : 'Sound is off',
    });
  }

  protected override updated(): void {
    this.toggleAttribute('lit', lampIsLit.value && settings.value.lamp);
  }
}
