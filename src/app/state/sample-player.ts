import { Player, type PlayerOptions } from '../../device/audio/player.js';
import type { EncodedMessage } from '../../morse/model.js';
import { attempt, dismissProblem, warn } from './notices.js';
import { player } from './playback.js';
import { settings } from './messages/current-settings.js';
import { speedAndPitchOf } from './settings/speed-and-pitch.js';

/** Plays things other than the message on screen, which keeps its place. */
export const samplePlayer = new Player();

samplePlayer.addEventListener('interrupt', () => warn('A call or another app took the sound. Tap to hear it again.'));

export function playSample(message: EncodedMessage, options: PlayerOptions = {}): void {
  const { volume, leadIn } = settings.value;
  dismissProblem();
  player.pause();
  samplePlayer.stop();
  samplePlayer.load(message, { ...speedAndPitchOf(settings.value), volume, leadIn, ...options });
  attempt(samplePlayer.play());
}
