import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { AudioFile } from '../signal/sound/audio-file.js';
import { piecesOf } from '../signal/sound/audio-pieces.js';
import { findCuts, sectionsOf } from '../signal/sound/mp3-sections.js';

// Each thread costs about 25 MB.
const MOST_THREADS = 3;
const QUEUED_PER_THREAD = 2;
const THREAD_FILE = 'mp3-thread.js';

/** The same MP3 as `piecesOf`, made on several cores where that helps. */
export async function* parallelMp3(
  file: AudioFile,
  onProgress: (share: number) => void,
): AsyncGenerator<Uint8Array, void> {
  const count = Math.min(MOST_THREADS, availableParallelism());
  const cuts = count > 1 ? findCuts(file) : undefined;
  if (!cuts) return yield* piecesOf(file, onProgress);

  const threads = Array.from({ length: count }, () => {
    const worker = new Worker(new URL(THREAD_FILE, import.meta.url), {
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    return { worker, answers: on(worker, 'message') as AsyncIterator<Uint8Array[], never> };
  });
  const sections = sectionsOf(file, cuts);
  const supply = (turn: number): void => {
    const section = sections.next().value;
    if (section) threads[turn % count].worker.postMessage(section);
  };
  try {
    for (let turn = 0; turn < QUEUED_PER_THREAD * count; turn++) supply(turn);
    for (const [turn, cut] of cuts.entries()) {
      const [bytes] = (await threads[turn % count].answers.next()).value;
      supply(turn);
      yield bytes;
      onProgress(cut / file.frames);
    }
  } finally {
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }
}
