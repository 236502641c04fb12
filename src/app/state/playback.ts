import { Player, type PlayerState } from '../../device/audio/player.js';
import type { EncodedMessage } from '../../morse/model.js';
import { Store } from './store.js';
import { attempt, dismissProblem, warn } from './notices.js';
import { settings } from './messages/current-settings.js';
import { speedAndPitchOf, type SpeedAndPitch } from './settings/speed-and-pitch.js';
import { view } from './navigation/view.js';

/** The picture of what is being heard. It changes only when something on screen must. */
export interface Playhead {
  readonly state: PlayerState;
  readonly symbolIndex: number;
  readonly markIndex: number;
  readonly keyDown: boolean;
  readonly seconds: number;
  readonly duration: number;
}

/** Plays the message on screen. */
export const player = new Player();
export const playhead = new Store(readPlayhead());
export const lampIsLit = new Store(false);
/** Lowered while a large light flashes. */
export const speedLimit = new Store(Infinity);
/** Slow work that must come before Play. What it returns is called afterwards, whether or not play began. */
export const preparation = new Store<(() => Promise<() => void>) | undefined>(undefined);

let requests = 0;
let message: EncodedMessage = { encodedTerms: [] };
let frame = 0;
/** The symbol at which each message waits, while another screen shows. */
const places = new WeakMap<EncodedMessage, number>();

export function loadMessage(next: EncodedMessage): void {
  const place = places.get(next);
  places.delete(next);
  message = next;
  reload();
  if (place) player.seek(place);
}

export function play(fromSymbol?: number): void {
  dismissProblem();
  const prepare = preparation.value;
  if (!prepare) return attempt(player.play(fromSymbol));
  const request = ++requests;
  attempt(
    prepare().then(async (finish) => {
      if (request === requests) await player.play(fromSymbol).finally(finish);
      else finish();
    }),
  );
}

/** Also calls off a Play that is still being prepared. */
export function stop(): void {
  requests++;
  player.stop();
}

export function reportInterruption(): void {
  warn('Paused, because a call or another app took the sound.', undefined, 'interruption');
}

export function currentSpeedAndPitch(): SpeedAndPitch {
  return speedAndPitchOf(settings.value, speedLimit.value);
}

function reload(): void {
  player.load(message, { ...settings.value, ...currentSpeedAndPitch() });
}

function readPlayhead(): Playhead {
  const { symbolIndex, markIndex, keyDown, elapsed } = player.position;
  const { state, duration } = player;
  return { state, symbolIndex, markIndex, keyDown, seconds: Math.floor(elapsed), duration };
}

/** Reads the audio clock on every frame, so the picture cannot drift from the sound. */
function follow(): void {
  const next = readPlayhead();
  if (JSON.stringify(next) !== JSON.stringify(playhead.value)) playhead.set(next);
  cancelAnimationFrame(frame);
  if (next.state === 'playing') frame = requestAnimationFrame(follow);
}

// A screen that plays a message loads its own. Elsewhere a headset's button must find nothing to play.
view.subscribe(() => {
  player.pause();
  places.set(message, player.position.symbolIndex);
  stop();
  loadMessage({ encodedTerms: [] });
});
settings.subscribe(reload);
speedLimit.subscribe(reload);
player.addEventListener('change', follow);
player.addEventListener('interrupt', reportInterruption);
