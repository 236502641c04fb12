// The page's one native AudioContext. Tone wraps it, but only the native one knows the output latency.

interface AudioSessionNavigator {
  readonly audioSession?: { type: string };
}

const START_TIMEOUT_MS = 4000;
// A running context keeps a phone's audio hardware awake.
const IDLE_MS = 30_000;

let context: AudioContext | undefined;
let users = 0;
let isRecording = false;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Call this inside the user's gesture, before any `await`: browsers start audio nowhere else. */
export async function startAudio(): Promise<AudioContext> {
  if (typeof AudioContext === 'undefined') throw new Error('This browser has no Web Audio, so it cannot make sound.');
  setSessionType();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    if (!context || context.state === 'closed') context = new AudioContext({ latencyHint: 'interactive' });
    if (isRunning(context)) {
      // A suspension may be under way. Not waiting for the answer saves a frame.
      context.resume().catch(() => undefined);
      return context;
    }
    // A browser that refuses may leave this promise pending for ever.
    await Promise.race([context.resume(), new Promise((resolve) => (timer = setTimeout(resolve, START_TIMEOUT_MS)))]);
  } catch (cause) {
    throw new Error(`Sound could not start: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  } finally {
    clearTimeout(timer);
  }
  if (isRunning(context)) return context;
  throw new Error('Sound could not start. The browser blocks it, a call is using it, or there is no audio output.');
}

/** Keeps the context from being suspended as idle, until the returned function is called. */
export function holdAudio(): () => void {
  let isHeld = true;
  users++;
  clearTimeout(idleTimer);
  return () => {
    if (!isHeld) return;
    isHeld = false;
    if (--users === 0) idleTimer = setTimeout(() => void context?.suspend().catch(() => undefined), IDLE_MS);
  };
}

/** iOS opens the microphone only in a session that is made for it. */
export function setRecording(recording: boolean): void {
  isRecording = recording;
  setSessionType();
}

/** Without a playback session, the iPhone's silent switch mutes Web Audio. */
function setSessionType(): void {
  const { audioSession } = navigator as AudioSessionNavigator;
  if (audioSession) audioSession.type = isRecording ? 'play-and-record' : 'playback';
}

function isRunning({ state }: AudioContext): boolean {
  return state === 'running';
}
