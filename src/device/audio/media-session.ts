import { wavHeader } from '../../signal/sound/wav.js';
import type { Player } from './player.js';

export interface MediaControls {
  play(): void;
  /** The system has paused the player. */
  interrupted(): void;
  seekTo(time: number): void;
  /** Without sound there is no reason to take over from the user's music. */
  isAudible(): boolean;
}

const SAMPLE_RATE = 8000;
const SILENT_FRAMES = 10 * SAMPLE_RATE;
const SKIP_SECONDS = 5;

type Handlers = Partial<Record<MediaSessionAction, MediaSessionActionHandler>>;

const ACTIONS = [
  'play',
  'pause',
  'stop',
  'previoustrack',
  'nexttrack',
  'seekto',
  'seekbackward',
  'seekforward',
] as const;
const claims: { readonly title: string; readonly handlers: Handlers }[] = [];
let address: string | undefined;

/** The URL of ten seconds of silence. */
export function silentAddress(): string {
  const parts = [wavHeader(SILENT_FRAMES, SAMPLE_RATE), new Uint8Array(2 * SILENT_FRAMES)];
  return (address ??= URL.createObjectURL(new Blob(parts, { type: 'audio/wav' })));
}

/** Takes the lock screen and the headset's buttons from the message's player, until what it returns is called. */
export function claimMediaSession(title: string, handlers: Handlers): () => void {
  if (!('mediaSession' in navigator)) return () => undefined;
  const claim = { title, handlers };
  claims.push(claim);
  showLatestClaim();
  return () => {
    claims.splice(claims.indexOf(claim), 1);
    navigator.mediaSession.playbackState = 'none';
    showLatestClaim();
  };
}

function showLatestClaim(): void {
  const { title, handlers } = claims.at(-1) ?? {};
  const artwork = [{ src: 'icon-512.png', sizes: '512x512', type: 'image/png' }];
  navigator.mediaSession.metadata = new MediaMetadata({ title, artist: 'Sidetone', artwork });
  for (const action of ACTIONS) {
    try {
      navigator.mediaSession.setActionHandler(action, handlers?.[action] ?? null);
    } catch {
      // A browser throws for an action that it does not know.
    }
  }
}

/** Gives the lock screen and headset buttons control of a player. */
export function connectMediaSession(player: Player, controls: MediaControls): void {
  if (!('mediaSession' in navigator)) return;
  const { mediaSession } = navigator;
  // Android shows controls only for an <audio> element longer than five seconds, never for Web Audio.
  const silence = Object.assign(new Audio(), { loop: true });

  const handlers: Handlers = {
    play: () => controls.play(),
    pause: () => player.pause(),
    stop: () => player.stop(),
    previoustrack: () => controls.seekTo(0),
    seekto: ({ seekTime = 0 }) => controls.seekTo(seekTime),
    seekbackward: ({ seekOffset = SKIP_SECONDS }) => controls.seekTo(player.position.elapsed - seekOffset),
    seekforward: ({ seekOffset = SKIP_SECONDS }) => controls.seekTo(player.position.elapsed + seekOffset),
  };
  // Never the text: a lock screen is public, and a puzzle is secret.
  claims.unshift({ title: 'Morse message', handlers });
  showLatestClaim();

  const update = (): void => {
    const { duration, position } = player;
    const state = controls.isAudible() ? player.state : 'stopped';
    if (claims.length > 1 && state === 'stopped' && !silence.src) return;
    mediaSession.playbackState = state === 'stopped' ? 'none' : state;
    mediaSession.setPositionState?.(
      duration > 0 ? { duration, position: Math.min(position.elapsed, duration) } : undefined,
    );
    if (state === 'playing') {
      silence.src ||= silentAddress();
      silence.play().catch(() => undefined);
    } else if (state === 'paused') {
      if (!silence.paused) silence.pause();
    } else if (silence.src) {
      silence.removeAttribute('src');
      silence.load();
    }
  };
  // For a call, Chromium pauses this element and nothing else, and plays it again when the call is over.
  silence.addEventListener('pause', () => {
    if (!silence.paused || player.state !== 'playing' || !controls.isAudible()) return;
    player.pause();
    controls.interrupted();
  });
  silence.addEventListener('play', () => !silence.paused && player.state === 'paused' && controls.play());
  player.addEventListener('change', update);
  update();
}
