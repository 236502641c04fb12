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
  /** What the database would not take. */
  readonly lacksSaved: boolean;
  readonly lacksResults: boolean;
  /** The database did not answer, so another try may succeed. */
  readonly isBusy: boolean;
}

export function isPartial({ lacksSaved, lacksResults, unstored, refused }: ImportOutcome): boolean {
  return lacksSaved || lacksResults || unstored > 0 || refused > 0;
}

export function describeImport(outcome: ImportOutcome): string {
  const { held, added, moved, unstored, refused, hasNewSettings, lesson, lacksSaved, lacksResults, isBusy } = outcome;
  const lacking = [lacksSaved && 'Saved', lacksResults && 'practice results'].filter(Boolean).join(' or ');
  const news = added > 0 ? `, with ${count(added, 'new message')}${lacksSaved ? ' in Recent' : ''}` : '';
  return [
    `Backup ${isPartial(outcome) ? 'partly ' : ''}imported${news}.`,
    added + refused === 0 && held > 0 && 'Its messages were all here already.',
    moved > 0 && `Recent is full, so ${count(moved, 'older message')} moved to Saved.`,
    lacking && `This browser cannot store ${lacking}${isBusy ? ' at the moment' : ''}.`,
    refused > 0 && `There was no room for ${count(refused, 'message')}.`,
    unstored > 0 && `${count(unstored, 'message')} will be gone when this tab closes.`,
    isBusy && 'Close any other Sidetone tabs, and import it again.',
    !isBusy && unstored + refused > 0 && 'Keep the backup file, and import it again when storage has room.',
    hasNewSettings && 'Its settings apply where you had chosen none.',
    lesson && `You are now at lesson ${lesson}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
