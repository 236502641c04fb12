import type { ElementKind } from '../signal/keying/keying-reader.js';
import type { SenderTiming } from './sender-timing.js';

export type TimingFault = 'longMarkGaps' | 'shortDashes' | 'shortLetterGaps' | 'longDashes' | 'longLetterGaps';

/** A kind of mark or gap is judged only after this many samples, because one or two slips are not a habit. */
const MIN_SAMPLES = 3;

/**
 * Finds the fault to work on first, if there is one. Faults that make letters hard to tell apart come before those that
 * only sound slow. Short letter gaps are judged against the gaps inside letters, as a listener would judge them. The
 * limits are in units, where the ideal mark gap is 1 and the ideal dash and letter gap are 3.
 */
export function findMainTimingFault({ kinds }: SenderTiming): TimingFault | undefined {
  // Every comparison with NaN is false, so a kind that is too rare gives no advice.
  const meanOf = (wanted: ElementKind): number =>
    kinds.find(({ kind, count }) => kind === wanted && count >= MIN_SAMPLES)?.mean ?? NaN;
  const [markGap, letterGap, dashRatio] = [meanOf('markGap'), meanOf('letterGap'), meanOf('dash') / meanOf('dot')];
  if (markGap > 1.4) return 'longMarkGaps';
  if (dashRatio < 2.4) return 'shortDashes';
  if (letterGap < 2.3 * markGap) return 'shortLetterGaps';
  if (dashRatio > 3.9) return 'longDashes';
  return letterGap > 5 ? 'longLetterGaps' : undefined;
}
