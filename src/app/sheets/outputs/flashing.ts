import { startAudio } from '../../../device/audio/context.js';
import type { Output } from '../../../device/outputs/output.js';
import { mayHaveTorch, NoTorchError, openTorch, type Torch } from '../../../device/outputs/torch.js';
import { keepAwake } from '../../../device/wake-lock.js';
import { Store } from '../../state/store.js';
import { warn } from '../../state/notices.js';
import { player, preparation, speedLimit, stop } from '../../state/playback.js';
import { settings } from '../../state/messages/current-settings.js';
import { ScreenLight } from './screen-light.js';

/** The outputs that can harm. They are never stored, so every visit starts with them off and slow. */
export interface Flashing {
  readonly screen: boolean;
  readonly torch: boolean;
  readonly anySpeed: boolean;
}

// Dots flash at WPM / 2.4 Hz, and WCAG 2.3.1 allows three flashes a second.
export const SAFE_WPM = 7;
const OFF: Flashing = { screen: false, torch: false, anySpeed: false };

export const flashing = new Store(OFF);
export const hasTorch = new Store(mayHaveTorch);

let light: ScreenLight | undefined;
let torch: Torch | undefined;

export function flashingOutputs(): Output[] {
  return [flashing.value.screen ? light : undefined, torch].filter((output) => output !== undefined);
}

export async function setFlashing(changes: Partial<Flashing>): Promise<void> {
  player.pause();
  // Asks for the camera now, while the user can see why.
  if (changes.torch) (await findTorch()).close();
  const next = { ...flashing.value, ...changes };
  flashing.set(next.screen || next.torch ? next : OFF);
}

function endFlashing(): void {
  stop();
  flashing.set(OFF);
}

async function findTorch(): Promise<Torch> {
  try {
    return await openTorch(() => {
      endFlashing();
      warn('The torch stopped working, so it was switched off.');
    });
  } catch (error) {
    if (error instanceof NoTorchError) hasTorch.set(false);
    flashing.set({ ...flashing.value, torch: false });
    throw error;
  }
}

/** The camera takes a moment to open, and the first mark must wait for it. */
async function prepareTorch(): Promise<() => void> {
  // Only this side of the first `await` counts as the user's gesture. Play reports any failure.
  if (settings.value.sound) startAudio().catch(() => undefined);
  // WebKit grants a wake lock later only if it has granted one during a gesture.
  keepAwake()();
  const opened = await findTorch();
  if (torch) opened.close();
  torch ??= opened;
  return followPlayer;
}

/** The light and the camera are held only while the message plays. */
function followPlayer(): void {
  const { screen, torch: usesTorch } = flashing.value;
  if (player.state === 'playing' && (screen || usesTorch)) {
    light ??= new ScreenLight(endFlashing);
    if (usesTorch && document.hidden) player.pause();
    return;
  }
  light?.close();
  torch?.close();
  light = torch = undefined;
}

flashing.subscribe(() => {
  const { screen, torch, anySpeed } = flashing.value;
  speedLimit.set((screen || torch) && !anySpeed ? SAFE_WPM : Infinity);
  preparation.set(torch ? prepareTorch : undefined);
  followPlayer();
});
player.addEventListener('change', followPlayer);
document.addEventListener('visibilitychange', followPlayer);
addEventListener('pagehide', endFlashing);
