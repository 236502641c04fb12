import type { MorseWatcher, Place } from '../../signal/watch/watcher.js';

export interface WatchSettings {
  readonly alphabet: string;
  readonly aim?: Place;
}

/** Where a watcher is looking, and what the light there has done. */
export type TrackingState = Pick<MorseWatcher, 'focus' | 'otherLights' | 'brightness'>;

/** All that a watcher knows, as it is sent from a worker to the page. */
export type WatchResult = TrackingState &
  Pick<MorseWatcher, 'message' | 'details' | 'tentative' | 'background' | 'signal' | 'frameRate'>;

export function trackingStateOf({ focus, otherLights, brightness }: MorseWatcher): TrackingState {
  return { focus, otherLights, brightness };
}

export function watchResultOf(watcher: MorseWatcher): WatchResult {
  const { message, details, tentative, background, signal, frameRate } = watcher;
  return { ...trackingStateOf(watcher), message, details, tentative, background, signal, frameRate };
}
