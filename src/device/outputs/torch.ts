import { capture, release } from '../capture.js';
import type { Output } from './output.js';

/** Only the open camera can tell for sure. */
export const mayHaveTorch =
  navigator.maxTouchPoints > 0 &&
  'mediaDevices' in navigator &&
  'torch' in navigator.mediaDevices.getSupportedConstraints();

export interface Torch extends Output {
  /** Releases the camera, which also puts the torch out. */
  close(): void;
}

export class NoTorchError extends Error {}

export async function openTorch(onFailure: () => void): Promise<Torch> {
  const stream = await capture('camera', { video: { facingMode: 'environment' } });
  const [track] = stream.getVideoTracks();
  if (!(track.getCapabilities() as { torch?: boolean }).torch) {
    release(stream);
    throw new NoTorchError('This device’s camera has no torch that a browser can switch.');
  }
  let isOpen = true;
  const set = (torch: boolean): void => {
    if (!isOpen) return;
    track.applyConstraints({ advanced: [{ torch } as MediaTrackConstraintSet] }).catch(() => isOpen && onFailure());
  };
  track.addEventListener('ended', onFailure);
  return {
    keyDown: () => set(true),
    keyUp: () => set(false),
    close() {
      set(false);
      isOpen = false;
      release(stream);
    },
  };
}
