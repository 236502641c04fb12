import type { Output } from './output.js';

/** Desktop browsers have the function without a motor. Firefox for Android has both, and still never vibrates. */
export const canVibrate =
  'vibrate' in navigator && navigator.maxTouchPoints > 0 && !navigator.userAgent.includes('Firefox/');

/** A mark at a time, because browsers cut long patterns short. */
export const vibration: Output = {
  keyDown: (length) => navigator.vibrate(Math.round(1000 * length)),
  keyUp: () => navigator.vibrate(0),
};
