import type { CaptureState } from '../../../../device/media/capture-session.js';
import type { WatchResult } from '../../../../device/watch/watch-result.js';
import { DOT_AT_1_WPM } from '../../../../morse/timing/ranges.js';
import type { Backdrop } from '../../../../signal/watch/watcher.js';

export const CAMERA_WORDS: Record<CaptureState, string> = {
  opening: 'Opening the camera…',
  on: 'Camera on',
  paused: 'Paused by a call or another app',
  off: 'Camera off',
};

export const BACKDROP_WORDS: Record<Backdrop, string> = {
  'no-flashes': 'nothing flashes',
  'no-rhythm': 'what flashes has no Morse rhythm',
  'too-fast': 'the flashes are too fast',
};

const FRAMES_IN_A_DOT = 2;

export function isTooFast({ signal, background, message }: WatchResult): boolean {
  return signal ? signal.isTooFast : background === 'too-fast' && message.encodedTerms.length === 0;
}

export function tooFastWords({ frameRate }: WatchResult): string {
  const fastest = Math.max(1, Math.round((DOT_AT_1_WPM * frameRate) / FRAMES_IN_A_DOT));
  return `The sender is too fast for ${Math.round(frameRate)} frames a second, which can show up to ${fastest} WPM.`;
}
