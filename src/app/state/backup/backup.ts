import { download } from '../../../device/outgoing-files.js';
import { DatabaseError, writeTables } from '../../../device/storage/database.js';
import { setAsideRecords } from '../../../device/storage/local-record.js';
import { reasonOf } from '../../wording/phrases.js';
import { practiceSettings } from '../practice/practice-settings.js';
import { hasOtherOwnOrder, mergePracticeSettings, coursePosition } from '../practice/course-position.js';
import { listRounds, readRound } from '../practice/stored-rounds.js';
import { message } from '../messages/editor.js';
import { isAlike, isBlank, readMessage, type DatedMessage } from '../messages/message.js';
import { createMessage } from '../messages/open-message.js';
import { notify, warn } from '../notices.js';
import { ownSettings } from '../settings/own-settings.js';
import { writeBackup, type Backup } from './backup-file.js';
import { describeImport, isPartial } from './import-outcome.js';
import { settingsAsRead } from '../messages/kept-alphabet.js';
import { addToRecent, distinctRecent } from '../messages/recent-changes.js';
import { listSaved, readSavedMessage } from '../messages/saved-messages.js';

/** Downloads all that can be read, and says what could not. */
export async function exportBackup(): Promise<void> {
  const [saved, rounds] = await Promise.allSettled([listSaved(), listRounds()]);
  const failed = [saved, rounds].find((result) => result.status === 'rejected');
  const unreadable = setAsideRecords();
  const file = writeBackup({
    settings: ownSettings.value,
    recent: distinctRecent(),
    messages: saved.status === 'fulfilled' ? saved.value : [],
    practiceSettings: practiceSettings.value,
    rounds: rounds.status === 'fulfilled' ? rounds.value : [],
    ...(Object.keys(unreadable).length > 0 && { unreadable }),
    ...(failed && { isIncomplete: true }),
  });
  download(file);
  if (failed) warn(`The backup has Recent, your settings and your lesson, but no more. ${reasonOf(failed.reason)}`);
  else notify(`Made ${file.name}.`);
}

/** Adds a backup to what is here. */
export async function importBackup(backup: Backup): Promise<void> {
  const savedBefore = await listSaved().catch(() => []);
  const [stored] = await Promise.allSettled([addToDatabase(backup)]);
  const isStored = stored.status === 'fulfilled';
  const settingsBefore = JSON.stringify(ownSettings.value);
  ownSettings.merge(backup.settings);
  const [lessonBefore, practiceBefore] = [coursePosition().lesson, JSON.stringify(practiceSettings.value)];
  mergePracticeSettings(backup.practiceSettings);
  const { lesson } = coursePosition();
  const homeless = isStored ? [] : backup.messages;
  const ownText = displacedOwnText(backup);
  const recent = [
    // An earlier import may have moved some on to Saved.
    ...backup.recent.filter((each) => !savedBefore.some((saved) => saved.id === each.id && isAlike(saved, each))),
    ...homeless.flatMap((saved) => readMessage(saved) ?? []),
    ...ownText,
  ];
  const { added, moved, unstored, refused } = await addToRecent(recent);
  const latest = distinctRecent().find((each) => recent.length > 0 && isAlike(each, recent[0]));
  if (latest && isBlank(message.value)) message.replace({ ...latest, settings: settingsAsRead(latest) });
  const hasNewSettings = JSON.stringify(ownSettings.value) !== settingsBefore;
  const hasNewPractice = JSON.stringify(practiceSettings.value) !== practiceBefore;
  const outcome = {
    held: backup.recent.length + backup.messages.length,
    added: added + (isStored ? stored.value : 0),
    moved,
    unstored: unstored.length,
    refused: refused.length,
    hasNewSettings,
    lacksSettings: (hasNewSettings && !ownSettings.isStored) || (hasNewPractice && !practiceSettings.isStored),
    hasOtherText: ownText.length > 0,
    hasOtherOrder: hasOtherOwnOrder(backup.practiceSettings),
    wasIncomplete: backup.isIncomplete === true,
    lesson: lesson > lessonBefore ? lesson : undefined,
    lacksSaved: homeless.length > 0,
    lacksResults: !isStored && backup.rounds.length > 0,
    isBusy: !isStored && stored.reason instanceof DatabaseError && stored.reason.code === 'busy',
  };
  (isPartial(outcome) || outcome.wasIncomplete ? warn : notify)(describeImport(outcome));
}

/** A text to practise on, where this device has another. */
function displacedOwnText({ practiceSettings: { ownText: content } }: Backup): DatedMessage[] {
  if (typeof content !== 'string' || !content.trim() || content === practiceSettings.value.ownText) return [];
  return [{ ...createMessage({ kind: 'text', content }), changedAt: Date.now() }];
}

/** Returns how many saved messages were new. */
function addToDatabase(backup: Backup): Promise<number> {
  return writeTables(async (transaction) => {
    const table = transaction.objectStore('messages');
    let added = 0;
    for (const saved of backup.messages) {
      const present = readSavedMessage(await table.get(saved.id));
      if (!present || present.changedAt < saved.changedAt) await table.put(saved);
      if (!present) added++;
    }
    const rounds = transaction.objectStore('rounds');
    for (const round of backup.rounds) {
      const present = readRound(await rounds.get(round.id));
      if (!present || present.finishedAt < round.finishedAt) await rounds.put(round);
    }
    return added;
  });
}
