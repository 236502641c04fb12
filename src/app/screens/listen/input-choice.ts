import { nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { hasMediaDevices } from '../../../device/capture.js';
import { chosenInput, listInputs, type AudioInput } from '../../../device/listen/inputs.js';
import { choice } from '../../widgets/choice.js';

/** The menu of microphones and line inputs, which follows what is plugged in. */
export class InputChoice {
  /** Empty for the system's choice. */
  id = chosenInput.read() ?? '';
  #inputs: readonly AudioInput[] = [];

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly onChange: () => void,
  ) {
    const refresh = (): void => void this.refresh();
    const devices = hasMediaDevices ? navigator.mediaDevices : undefined;
    host.addController({
      hostConnected() {
        refresh();
        devices?.addEventListener('devicechange', refresh);
      },
      hostDisconnected: () => devices?.removeEventListener('devicechange', refresh),
    });
  }

  async refresh(): Promise<void> {
    this.#inputs = await listInputs();
    this.host.requestUpdate();
  }

  render(): TemplateResult | typeof nothing {
    if (this.#inputs.length < 2) return nothing;
    const choices = [['', 'System default'] as const, ...this.#inputs.map(({ id, label }) => [id, label] as const)];
    const shown = this.#inputs.some(({ id }) => id === this.id) ? this.id : '';
    return choice('Input', shown, choices, (id) => this.#choose(id), 'Input');
  }

  #choose(id: string): void {
    chosenInput.write({ id: (this.id = id) });
    this.onChange();
    this.host.requestUpdate();
  }
}
