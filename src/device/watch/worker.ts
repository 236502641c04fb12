// Each instance of this worker either does one job, decodes frames for a job, or watches a video element.
import { expose, proxy } from 'comlink';
import { supplyFrames } from './frame-supply.js';
import { liveWatcher } from './live-watcher.js';
import { readVideo } from './read-video.js';

const jobs = {
  inspectVideo: async (file: Blob) => (await import('./video-file.js')).inspectVideo(file),
  readVideo,
};

export type WatchJobs = typeof jobs;

expose({
  ...jobs,
  ...liveWatcher,
  // WebKit gives a worker's later scripts a second copy of its first, so a proxy that they marked would not be known.
  supplyFrames: async (video: Blob) => proxy(await supplyFrames(video)),
});
