import type { MorseWatcher, Place } from '../../signal/watch/watcher.js';

export interface Aiming {
  readonly alphabet: string;
  readonly aim?: Place;
}

/** Where a watcher is looking, and what the light there has done. */
export type Outlook = Pick<MorseWatcher, 'focus' | 'otherLights' | 'brightness'>;

/** All that a watcher knows, as it is sent from a worker to the page. */
export type Seeing = Outlook &
  Pick<MorseWatcher, 'message' | 'details' | 'tentative' | 'background' | 'signal' | 'frameRate'>;

export function outlookOf({ focus, otherLights, brightness }: MorseWatcher): Outlook {
  return { focus, otherLights, brightness };
}

export function seeingOf(watcher: MorseWatcher): Seeing {
  const { message, details, tentative, background, signal, frameRate } = watcher;
  return { ...outlookOf(watcher), message, details, tentative, background, signal, frameRate };
}
