import type { Position } from '../../../device/audio/position.js';
import { samplePlayer } from '../../state/sample-player.js';
import { Store } from '../../state/store.js';

/** The letter of an example that is playing now. A prompt never appears here, since that would reveal the answer. */
export interface PlayingLetter extends Pick<Position, 'symbolIndex' | 'markIndex' | 'keyDown'> {
  readonly letter: string;
}

export const playingLetter = new Store<PlayingLetter | undefined>(undefined);

let letters: readonly string[] = [];
let frame = 0;

/** Sets the letters that the sample player is about to play. An empty list keeps them hidden. */
export function highlightWhilePlaying(shown: readonly string[]): void {
  letters = shown;
  follow();
}

function follow(): void {
  if (samplePlayer.state !== 'playing') letters = [];
  const { symbolIndex, markIndex, keyDown } = samplePlayer.position;
  const letter = samplePlayer.state === 'playing' ? letters.at(symbolIndex) : undefined;
  const next = letter === undefined ? undefined : { letter, symbolIndex, markIndex, keyDown };
  if (JSON.stringify(next) !== JSON.stringify(playingLetter.value)) playingLetter.set(next);
  cancelAnimationFrame(frame);
  if (next) frame = requestAnimationFrame(follow);
}

samplePlayer.addEventListener('change', follow);
