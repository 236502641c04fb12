import { connectMediaSession } from '../../device/audio/media-session.js';
import { driveOutputs, type Output } from '../../device/outputs/output.js';
import { canVibrate, vibration } from '../../device/outputs/vibration.js';
import { keepAwake } from '../../device/wake-lock.js';
import { dismissProblem, notice } from '../state/notices.js';
import { lampIsLit, play, player, reportInterruption } from '../state/playback.js';
import { settings } from '../state/messages/current-settings.js';
import { flashingOutputs } from '../sheets/outputs/flashing.js';

const lamp: Output = { keyDown: () => lampIsLit.set(true), keyUp: () => lampIsLit.set(false) };

/** Joins the player to everything besides the speaker. */
export function connectOutputs(): void {
  driveOutputs(player, () => [
    lamp,
    ...(canVibrate && settings.value.vibration ? [vibration] : []),
    ...flashingOutputs(),
  ]);
  connectMediaSession(player, {
    play: () => play(),
    interrupted: reportInterruption,
    seekTo: (time) => player.seek(player.symbolAt(time)),
    isAudible: () => settings.value.sound,
  });
  // Its dialog lies over Pause.
  addEventListener('rescue', () => player.pause());
  let letSleep: (() => void) | undefined;
  player.addEventListener('change', () => {
    if (player.state !== 'paused' && notice.value?.topic === 'interruption') dismissProblem();
    if (player.state === 'playing') return void (letSleep ??= keepAwake());
    letSleep?.();
    letSleep = undefined;
  });
}
