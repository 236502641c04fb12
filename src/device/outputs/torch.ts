import { capture, hasMediaDevices, release } from '../capture.js';
import { LocalRecord } from '../storage/local-record.js';
import type { Output } from './output.js';

/** Only an open camera can tell for sure. */
export const mayHaveTorch =
  navigator.maxTouchPoints > 0 && hasMediaDevices && 'torch' in navigator.mediaDevices.getSupportedConstraints();

export interface Torch extends Output {
  /** Releases the camera, which also puts the torch out. */
  close(): void;
}

export class NoTorchError extends Error {}

// Some phones report the torch only once the camera has been open for a moment.
const CAPABILITY_WAIT = { tries: 5, ms: 100 };

/** Which camera had the torch last time. It is only a hint, so a damaged one needs no report. */
const lastCamera = new LocalRecord(
  'torch',
  { version: 1, read: ({ id }) => (typeof id === 'string' ? id : undefined) },
  () => undefined,
);

export async function openTorch(onFailure: () => void): Promise<Torch> {
  const stream = await findTorchCamera();
  const [track] = stream.getVideoTracks();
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

/** Of a phone's several rear cameras, the browser's first choice may not be the one with the lamp. */
async function findTorchCamera(): Promise<MediaStream> {
  const tryCamera = async (video: MediaTrackConstraints): Promise<MediaStream | undefined> => {
    const stream = await capture('camera', { video });
    if (await hasTorch(stream.getVideoTracks()[0])) return stream;
    // A phone opens only one camera at a time.
    release(stream);
    return undefined;
  };
  const tryById = (id: string): Promise<MediaStream | undefined> =>
    tryCamera({ deviceId: { exact: id } }).catch(() => undefined);

  const remembered = lastCamera.read();
  const likeliest = (remembered && (await tryById(remembered))) || (await tryCamera({ facingMode: 'environment' }));
  if (likeliest) return likeliest;
  for (const { kind, deviceId, label } of await navigator.mediaDevices.enumerateDevices()) {
    if (kind !== 'videoinput' || deviceId === remembered || /front/i.test(label)) continue;
    const stream = await tryById(deviceId);
    if (!stream) continue;
    lastCamera.write({ id: deviceId });
    return stream;
  }
  throw new NoTorchError('This device has no torch that a browser can switch.');
}

async function hasTorch(track: MediaStreamTrack): Promise<boolean> {
  for (let tries = 0; ; tries++) {
    if ((track.getCapabilities?.() as { torch?: boolean } | undefined)?.torch) return true;
    if (tries === CAPABILITY_WAIT.tries) return false;
    await new Promise((resolve) => setTimeout(resolve, CAPABILITY_WAIT.ms));
  }
}
