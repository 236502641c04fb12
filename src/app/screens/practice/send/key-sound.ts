import { startAudio } from '../../../../device/audio/context.js';
import { openSidetone, type Sidetone } from '../../../../device/audio/live-sounds.js';
import { attempt, dismissProblem } from '../../../state/notices.js';
import { settings } from '../../../state/messages/current-settings.js';

/** Keeps a sidetone ready for as long as a screen is shown, so that a press has only to switch it on. */
export class KeySound {
  sidetone: Sidetone | undefined;
  #isOpening = false;

  /** `onOpen` is called once the tone is ready, since a key may be down by then. */
  constructor(
    private readonly shown: AbortSignal,
    private readonly onOpen: (sidetone: Sidetone) => void,
  ) {
    shown.addEventListener('abort', () => this.sidetone?.close());
    settings.subscribe(() => this.sidetone?.change(settings.value.pitch, settings.value.volume), shown);
    this.#openAhead();
  }

  /** Call this in every gesture: the first may be needed to start audio, and a later one to start it after a call. */
  wake(): void {
    const starting = startAudio();
    attempt(this.sidetone || this.#isOpening ? starting : Promise.all([starting, this.#open()]));
  }

  /** Where the browser allows it. Otherwise the next press does it. */
  #openAhead(): void {
    if (navigator.userActivation?.hasBeenActive) this.#open().catch(() => undefined);
  }

  async #open(): Promise<void> {
    this.#isOpening = true;
    const { pitch, volume } = settings.value;
    const onLost = (): void => void (this.sidetone = undefined);
    const sidetone = await openSidetone(pitch, volume, onLost).finally(() => (this.#isOpening = false));
    if (this.shown.aborted) return sidetone.close();
    dismissProblem();
    this.sidetone = sidetone;
    this.onOpen(sidetone);
  }
}
