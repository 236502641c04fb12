import { readTable, writeTables } from '../../../device/storage/database.js';
import { isFields } from '../../../device/storage/local-record.js';
import { DRILLS, EMPTY_TALLY, type Round } from '../../../practice/round.js';
import { reportStorage } from '../storage-notices.js';

export function readRound(stored: unknown): Round | undefined {
  if (!isFields(stored) || !isFields(stored.letters) || !isFields(stored.confusions)) return undefined;
  const isCount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && Number.isFinite(value);
  const isTally = (tally: unknown): boolean =>
    isFields(tally) && Object.keys(EMPTY_TALLY).every((name) => isCount(tally[name]));
  const isWhole =
    typeof stored.id === 'string' &&
    DRILLS.some((drill) => drill === stored.drill) &&
    [stored.finishedAt, stored.lesson, stored.extras, ...Object.values(stored.confusions)].every(isCount) &&
    Object.values(stored.letters).every(isTally);
  return isWhole ? (stored as unknown as Round) : undefined;
}

/** Oldest first. */
export async function listRounds(): Promise<Round[]> {
  const stored = await readTable('rounds');
  const rounds = stored.flatMap((each) => readRound(each) ?? []);
  if (rounds.length < stored.length) reportStorage('damaged');
  return rounds.sort((one, other) => one.finishedAt - other.finishedAt);
}

/** Called at every answer, so that a round that is broken off still counts. */
export async function storeRound(round: Round): Promise<void> {
  await writeTables((transaction) => transaction.objectStore('rounds').put(round));
}
