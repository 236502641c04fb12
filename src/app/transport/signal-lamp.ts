import { customElement } from 'lit/decorators.js';
import { AppElement } from '../base/app-element.js';
import { lampIsLit } from '../state/playback.js';

/** Far smaller than the area at which WCAG 2.3.1 limits flashing. */
@customElement('signal-lamp')
export class SignalLamp extends AppElement {
  constructor() {
    super();
    this.watch(lampIsLit);
  }

  protected override updated(): void {
    this.toggleAttribute('lit', lampIsLit.value);
  }
}
