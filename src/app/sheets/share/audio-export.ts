import { inBackground } from '../../../device/background/in-background.js';
import { fileNameFor } from '../../../device/outgoing-files.js';
import { AudioFile, MEDIA_TYPES, type AudioFormat } from '../../../signal/sound/audio-file.js';
import type { JobProgress } from '../../widgets/job-progress.js';
import { clockTime } from '../../wording/phrases.js';
import { translation } from '../../state/messages/current-translation.js';
import { currentSpeedAndPitch, player } from '../../state/playback.js';

// A WAV of this length is 346 MB, which a phone can still hold.
export const LIMIT_HOURS = 3;

/** Why the message on screen cannot become an audio file, if it cannot. */
export function audioRefusal(): string | undefined {
  if (player.duration <= LIMIT_HOURS * 3600) return undefined;
  return `This message lasts ${clockTime(player.duration)}, and an audio file can last ${LIMIT_HOURS} hours. Shorten it or raise the speed.`;
}

export function audioBytes(format: AudioFormat): number {
  return new AudioFile(translation.value.message, format, currentSpeedAndPitch()).bytes;
}

/** The message on screen as it plays, made in the background. */
export async function makeAudio(format: AudioFormat, progress: JobProgress): Promise<File> {
  const refusal = audioRefusal();
  if (refusal) throw new Error(refusal);
  const { message, text } = translation.value;
  const order = { message, format, options: currentSpeedAndPitch() };
  const audio = await progress.run(`Making the ${format.toUpperCase()}`, (signal, onProgress) =>
    inBackground('makeAudioFile', order, { signal, onProgress }),
  );
  return new File([audio], fileNameFor(text, format), { type: MEDIA_TYPES[format] });
}
