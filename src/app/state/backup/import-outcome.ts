import { count } from '../../wording/phrases.js';

export interface ImportOutcome {
  /** Messages in the backup. */
  readonly held: number;
  /** Those of them that were new. */
  readonly added: number;
  /** Messages for which Recent had no room, from the backup or from here. */
  readonly moved: number;
  /** New messages that last only until the page closes. */
  readonly unstored: number;
  /** Messages that were left out, because there was no room for them anywhere. */
  readonly refused: number;
  readonly hasNewSettings: boolean;
  /** Present if the backup was further on. */
  readonly lesson?: number;
  /** Storage refused the new settings or lesson. */
  readonly lacksSettings: boolean;
  /** This device has another text to practise on, so the backup's went to Recent. */
  readonly hasOtherText: boolean;
  /** This device has another order of letters, so the backup's was not taken. */
  readonly hasOtherOrder: boolean;
  /** The backup itself says that it lacks Saved or the practice results. */
  readonly wasIncomplete: boolean;
  /** What the database would not take. */
  readonly lacksSaved: boolean;
  readonly lacksResults: boolean;
  /** The database did not answer, so another try may succeed. */
  readonly isBusy: boolean;
}

export function isPartial(outcome: ImportOutcome): boolean {
  const { lacksSaved, lacksResults, lacksSettings, hasOtherOrder, unstored, refused } = outcome;
  return lacksSaved || lacksResults || lacksSettings || hasOtherOrder || unstored > 0 || refused > 0;
}

export function describeImport(outcome: ImportOutcome): string {
  const { held, added, moved, unstored, refused, hasNewSettings, lesson, lacksSaved, lacksResults, isBusy } = outcome;
  const { lacksSettings, hasOtherText, hasOtherOrder, wasIncomplete } = outcome;
  const lacking = [lacksSaved && 'Saved', lacksResults && 'practice results'].filter(Boolean).join(' or ');
  const news = added > 0 ? `, with ${count(added, 'new message')}${lacksSaved ? ' in Recent' : ''}` : '';
  return [
    `Backup ${isPartial(outcome) ? 'partly ' : ''}imported${news}.`,
    added + refused === 0 && held > 0 && 'Its messages were all here already.',
    moved > 0 && `${lacksSettings ? 'Storage' : 'Recent'} is full, so ${count(moved, 'older message')} moved to Saved.`,
    lacking && `This browser cannot store ${lacking}${isBusy ? ' at the moment' : ''}.`,
    refused > 0 && `There was no room for ${count(refused, 'message')}.`,
    unstored > 0 && `${count(unstored, 'message')} will be gone when this tab closes.`,
    isBusy && 'Close any other Sidetone tabs, and import it again.',
    lacksSettings && 'Its settings and lesson could not be stored, and last only until this tab closes.',
    !isBusy &&
      (lacksSettings || unstored + refused > 0) &&
      'Keep the backup file, and import it again when storage has room.',
    hasNewSettings && 'Its settings apply where you had chosen none.',
    lesson && `You are now at lesson ${lesson}.`,
    hasOtherText && 'Its text to practise on is in Recent, because you have another.',
    hasOtherOrder && 'Its own order of letters was not taken, because you have another.',
    wasIncomplete &&
      'The backup was made while storage could not be read, so it lacks saved messages or practice results.',
  ]
    .filter(Boolean)
    .join(' ');
}
