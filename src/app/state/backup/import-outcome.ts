import { count } from '../../wording/phrases.js';

export interface ImportOutcome {
  /** Messages in the backup. */
  readonly held: number;
  /** Those of them that were new. */
  readonly added: number;
  /** Messages for which Recent had no room, from the backup or from here. */
  readonly moved: number;
  readonly hasNewSettings: boolean;
  /** Present if the backup was further on. */
  readonly lesson?: number;
  /** What the database would not take. */
  readonly lacksSaved: boolean;
  readonly lacksResults: boolean;
}

export function describeImport(outcome: ImportOutcome): string {
  const { held, added, moved, hasNewSettings, lesson, lacksSaved, lacksResults } = outcome;
  const lacking = [lacksSaved && 'Saved', lacksResults && 'practice results'].filter(Boolean).join(' or ');
  const news = added > 0 ? `, with ${count(added, 'new message')}${lacksSaved ? ' in Recent' : ''}` : '';
  return [
    `Backup ${lacking ? 'partly ' : ''}imported${news}.`,
    added === 0 && held > 0 && 'Its messages were all here already.',
    moved > 0 && `Recent is full, so ${count(moved, 'older message')} moved to Saved.`,
    lacking && `This browser cannot store ${lacking}.`,
    hasNewSettings && 'Its settings apply where you had chosen none.',
    lesson && `You are now at lesson ${lesson}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
