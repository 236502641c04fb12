// For a browser that will play a video, but not hand it over frame by frame.
import { checkLength } from '../../signal/media/length-limit.js';
import { MediaFileError } from '../../signal/media/media-file-error.js';
import { keepAwake } from '../wake-lock.js';
import type { VideoFormat } from './video-info.js';
import { keepPlaying } from './keep-playing.js';
import { PixelReader } from './pixels.js';
import type { VideoResult } from './read-video.js';
import type { WatchSettings, WatchResult } from './watch-result.js';
import { VideoWatcher } from './video-watcher.js';

export interface PlayVideoOptions extends WatchSettings {
  readonly file: Blob;
  /** The error message names this if the file does not play. */
  readonly format: VideoFormat;
  readonly video: HTMLVideoElement;
}

/** Reads a video as it plays in an element. */
export async function playVideo(
  { file, format, video, ...settings }: PlayVideoOptions,
  cancelled: AbortSignal,
  report: (progress: WatchResult & { share: number }) => void,
): Promise<VideoResult> {
  const finished = new AbortController();
  const options = { signal: finished.signal };
  const address = URL.createObjectURL(file);
  let watcher: VideoWatcher | undefined;
  finished.signal.addEventListener('abort', keepAwake());
  try {
    const isDamaged = await new Promise<boolean>((resolve, reject) => {
      const refuse = (): void => reject(refusalOf(format));
      const start = async (): Promise<void> => {
        if (video.videoWidth === 0) return refuse();
        checkLength(video.duration);
        watcher = new VideoWatcher(video, settings, {
          onResult: (result) => report({ ...result, share: video.currentTime / video.duration || 0 }),
          onError: reject,
        });
        keepPlaying(video, () => !document.hidden, finished.signal);
        await video.play();
      };
      video.addEventListener('loadedmetadata', () => void start().catch(reject), { ...options, once: true });
      video.addEventListener('error', () => (video.currentTime > 0 ? resolve(true) : refuse()), options);
      video.addEventListener('ended', () => resolve(false), options);
      // No frames come to a hidden page.
      document.addEventListener('visibilitychange', () => document.hidden && video.pause(), options);
      cancelled.addEventListener('abort', () => reject(cancelled.reason as Error), options);
      video.src = address;
    });
    const pixels = pixelsOf(video);
    const result = await watcher?.close();
    watcher = undefined;
    if (!result) throw new Error('this device was too slow to follow it');
    return { ...result, pixels, isDamaged };
  } finally {
    finished.abort();
    void watcher?.close();
    if (video.src === address) {
      video.removeAttribute('src');
      video.load();
    }
    URL.revokeObjectURL(address);
  }
}

function refusalOf({ name, lacksDecoder }: VideoFormat): MediaFileError {
  return lacksDecoder
    ? new MediaFileError('unsupported-codec', `its video is in a format that this browser cannot decode (${name})`)
    : new MediaFileError('unreadable', `it is damaged, or in a form that this browser cannot decode (${name})`);
}

function pixelsOf(video: HTMLVideoElement): ImageData {
  return new PixelReader().read(video.videoWidth, video.videoHeight, (context, width, height) =>
    context.drawImage(video, 0, 0, width, height),
  );
}
