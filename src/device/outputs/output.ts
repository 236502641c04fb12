import type { Seconds } from '../../morse/timing/ranges.js';
import type { Player } from '../audio/player.js';

/** Anything that can be on or off. A new output is one of these, added to the set that `driveOutputs` gets. */
export interface Output {
  /** `length` is how long the key will stay down. */
  keyDown(length: Seconds): void;
  keyUp(): void;
}

// Looking again this often follows a change of speed or of output latency.
const LONGEST_WAIT_MS = 40;

/** Switches outputs in step with what the player's listener hears. */
export function driveOutputs(player: Player, chosen: () => readonly Output[]): void {
  let on: readonly Output[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastEnd = 0;

  const step = (): void => {
    clearTimeout(timer);
    const { keyDown, changesIn } = player.position;
    const wanted = keyDown ? chosen() : [];
    const now = performance.now();
    // After a stall the key may be down for a later mark than the one that was started.
    const isNewMark = now > lastEnd + LONGEST_WAIT_MS;
    for (const output of on) if (!wanted.includes(output)) output.keyUp();
    for (const output of wanted) if (isNewMark || !on.includes(output)) output.keyDown(changesIn);
    on = wanted;
    if (keyDown) lastEnd = now + 1000 * changesIn;
    if (player.state === 'playing') timer = setTimeout(step, Math.min(Math.ceil(1000 * changesIn), LONGEST_WAIT_MS));
  };
  player.addEventListener('change', step);
  step();
}
