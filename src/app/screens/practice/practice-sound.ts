import { startBandNoise } from '../../../device/audio/live-sounds.js';
import { encode } from '../../../morse/encoding/encode.js';
import { playSample, samplePlayer } from '../../state/sample-player.js';
import { settings } from '../../state/messages/current-settings.js';
import { speedAndPitchOf } from '../../state/settings/speed-and-pitch.js';
import { practiceSettings } from '../../state/practice/practice-settings.js';
import { highlightWhilePlaying } from './playing-letter.js';

// `level` is the noise's amplitude relative to the tone's. `volume` lowers both, so that their sum does not clip.
const NOISES = {
  none: { level: 0, volume: 1 },
  light: { level: 0.25, volume: 0.85 },
  heavy: { level: 0.6, volume: 0.7 },
};

export interface PlayOptions {
  /** A prompt is played with band noise. Anything else is an example, and lights up its letter cards. */
  readonly isPrompt?: boolean;
  /** Leaves out the extra word spacing, for letters that are to be compared. */
  readonly ignoresWordSpacing?: boolean;
}

/** Plays text at the lesson's speed. */
export function playText(
  text: string,
  { isPrompt = false, ignoresWordSpacing: isBrisk = false }: PlayOptions = {},
): void {
  const { pitch, volume } = settings.value;
  const noise = NOISES[isPrompt ? practiceSettings.value.noise : 'none'];
  const speedAndPitch = speedAndPitchOf({ ...practiceSettings.value, pitch, ...(isBrisk && { wordSpacing: 1 }) });
  const { message, positions } = encode(text);
  highlightWhilePlaying([]);
  playSample(message, { ...speedAndPitch, volume: volume * noise.volume });
  if (!isPrompt) highlightWhilePlaying(positions.map(({ letter }) => letter));
  if (noise.level === 0) return;
  // If audio cannot start, the player says why.
  const starting = startBandNoise(pitch, volume * noise.volume, noise.level).catch(() => undefined);
  const stopWithPlayer = (): void => {
    if (samplePlayer.state === 'playing') return;
    samplePlayer.removeEventListener('change', stopWithPlayer);
    void starting.then((stop) => stop?.());
  };
  samplePlayer.addEventListener('change', stopWithPlayer);
}

/** Plays two letters that were confused, one after the other, twice. */
export function playPair([one, other]: readonly string[]): void {
  playText(`${one}${other} ${one}${other}`, { ignoresWordSpacing: true });
}
