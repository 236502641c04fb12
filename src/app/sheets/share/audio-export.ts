import type { TemplateResult } from 'lit';
import { runExportJob } from '../../../device/export/client.js';
import { fileNameFor } from '../../../device/outgoing-files.js';
import type { Seconds } from '../../../morse/timing/ranges.js';
import { createTiming, measureDuration } from '../../../morse/timing/timing.js';
import { AudioFile, MEDIA_TYPES, type AudioFormat } from '../../../signal/sound/audio-file.js';
import { renderJob } from '../../widgets/job-progress.js';
import { clockTime, preview } from '../../wording/phrases.js';
import { Job } from '../../state/jobs.js';
import { settings } from '../../state/messages/current-settings.js';
import { translation } from '../../state/messages/current-translation.js';
import { notify } from '../../state/notices.js';
import { speedAndPitchOf, type SpeedAndPitch } from '../../state/settings/speed-and-pitch.js';
import { Store } from '../../state/store.js';

// A WAV of this length is 346 MB, which a phone can still hold.
export const LIMIT_HOURS = 3;

interface AudioExport {
  /** What is being made, so that a second tap on the same button does not make it twice. */
  readonly recipe: string;
  readonly job: Job;
}

/** The files that are being made. They belong to no sheet, so closing one does not cancel them. */
export const audioExports = new Store<readonly AudioExport[]>([]);

/** A file does not flash, so the speed limit of the lights does not apply to it. */
export function exportedSpeedAndPitch(): SpeedAndPitch {
  return speedAndPitchOf(settings.value);
}

export function audioDuration(): Seconds {
  return measureDuration(translation.value.message, createTiming(exportedSpeedAndPitch()));
}

/** Why the message on screen cannot become an audio file, if it cannot. */
export function audioRefusal(): string | undefined {
  const duration = audioDuration();
  if (duration <= LIMIT_HOURS * 3600) return undefined;
  return `This message lasts ${clockTime(duration)}, and an audio file can last ${LIMIT_HOURS} hours. Shorten it or raise the speed.`;
}

export function audioBytes(format: AudioFormat): number {
  return new AudioFile(translation.value.message, format, exportedSpeedAndPitch()).bytes;
}

/** Makes an audio file of the message on screen in the background, and then hands it to `deliver`. */
export async function exportAudio(format: AudioFormat, deliver: (file: File) => Promise<void> | void): Promise<void> {
  const refusal = audioRefusal();
  if (refusal) throw new Error(refusal);
  const { message, text, morse } = translation.value;
  const order = { message, format, options: exportedSpeedAndPitch() };
  const recipe = JSON.stringify([format, order.options, morse]);
  if (audioExports.value.some((other) => other.recipe === recipe)) return;

  const job = new Job(`Making the ${format.toUpperCase()}: ${preview(text)}`, () =>
    audioExports.set([...audioExports.value]),
  );
  audioExports.set([...audioExports.value, { recipe, job }]);
  const audio = await job
    .run((signal, onProgress) => runExportJob('makeAudioFile', order, { signal, onProgress }))
    .finally(() => audioExports.set(audioExports.value.filter((other) => other.job !== job)));
  await deliver(new File([audio], fileNameFor(text, format), { type: MEDIA_TYPES[format] }));
}

export function renderAudioExports(): TemplateResult[] {
  return audioExports.value.map(({ job }) => renderJob(job, () => job.cancel()));
}

/** For when a sheet that showed their progress has closed. */
export function mentionAudioExports(): void {
  const jobs = audioExports.value.map(({ job }) => job);
  if (jobs.length === 0) return;
  const text = `${jobs.length > 1 ? 'The audio files are' : 'The audio file is'} still being made.`;
  notify(text, { label: 'Cancel', run: () => jobs.forEach((job) => job.cancel()) });
}
