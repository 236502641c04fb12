// Decoding a video is about half the work of reading it, so a second worker does that while the first watches.
import { transfer } from 'comlink';
import type { TimedFrame } from '../../signal/video/timed-frame.js';

interface Delivery {
  /** Undefined after the last frame. */
  readonly frame?: TimedFrame;
  readonly isDamaged: boolean;
}

/** Each call decodes the next frame. */
type FrameSupply = () => Promise<Delivery>;

/** This many requests keep the decoder busy while the watcher analyses what it has seen. Each holds a frame in memory. */
const FRAMES_AHEAD = 8;

/** Runs in the worker that decodes. */
export async function supplyFrames(video: Blob): Promise<FrameSupply> {
  const { readVideoFrames } = await import('./video-file.js');
  let isDamaged = false;
  const frames = readVideoFrames(video, () => (isDamaged = true));
  return async (): Promise<Delivery> => {
    const { value: frame } = await frames.next();
    if (!frame) return { isDamaged };
    // The bytes of a plain object can be handed over without a copy.
    const { width, height, data } = frame.pixels;
    return transfer({ frame: { ...frame, pixels: { width, height, data } }, isDamaged }, [data.buffer]);
  };
}

/** Runs in the worker that watches. */
export async function* framesFrom(supply: FrameSupply, onDamage: () => void): AsyncGenerator<TimedFrame, void> {
  const requests = Array.from({ length: FRAMES_AHEAD }, () => supply());
  for (let turn = 0; ; turn = (turn + 1) % FRAMES_AHEAD) {
    const { frame, isDamaged } = await requests[turn];
    if (isDamaged) onDamage();
    if (!frame) return;
    requests[turn] = supply();
    yield frame;
  }
}
