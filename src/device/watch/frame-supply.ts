// Decoding a video is about half the work of reading it, so a second worker does that while the first watches.
import { transfer } from 'comlink';
import type { TimedFrame } from './video-info.js';

interface Delivery {
  /** Undefined after the last. Its pixels are plain bytes, which can be handed over without a copy. */
  readonly frame?: Omit<TimedFrame, 'pixels'> & { readonly bytes: ArrayBuffer; readonly width: number };
  readonly isDamaged: boolean;
}

type FrameSupply = () => Promise<Delivery>;

/** Enough to keep the decoder busy while the watcher weighs what it has seen. */
const FRAMES_AHEAD = 8;

/** The decoding worker's side. */
export async function supplyFrames(video: Blob): Promise<FrameSupply> {
  const { readVideoFrames: readVideo } = await import('./video-file.js');
  let isDamaged = false;
  const frames = readVideo(video, () => (isDamaged = true));
  return async (): Promise<Delivery> => {
    const { value } = await frames.next();
    if (!value) return { isDamaged };
    const { pixels, ...times } = value;
    const bytes = pixels.data.buffer;
    return transfer({ frame: { ...times, bytes, width: pixels.width }, isDamaged }, [bytes]);
  };
}

/** The watching worker's side. */
export async function* framesFrom(supply: FrameSupply, onDamage: () => void): AsyncGenerator<TimedFrame, void> {
  const ordered = Array.from({ length: FRAMES_AHEAD }, () => supply());
  for (let turn = 0; ; turn = (turn + 1) % FRAMES_AHEAD) {
    const { frame, isDamaged } = await ordered[turn];
    if (isDamaged) onDamage();
    if (!frame) return;
    ordered[turn] = supply();
    const { bytes, width, ...times } = frame;
    yield { ...times, pixels: new ImageData(new Uint8ClampedArray(bytes), width) };
  }
}
