const RETRY_MS = 1000;

/**
 * Plays a video again whenever the system has paused it and `mayPlay` allows. WebKit may leave it paused after a call
 * (bug 212780). This polls, because no event tells when playing is possible again.
 */
export function keepPlaying(video: HTMLVideoElement, mayPlay: () => boolean, until: AbortSignal): void {
  const timer = setInterval(() => {
    if (video.paused && !video.ended && mayPlay()) video.play().catch(() => undefined);
  }, RETRY_MS);
  until.addEventListener('abort', () => clearInterval(timer));
}
