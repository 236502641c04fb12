import { download } from '../../../device/outgoing-files.js';
import { writeTables } from '../../../device/storage/database.js';
import { setAsideRecords } from '../../../device/storage/local-record.js';
import { count, reasonOf } from '../../wording/phrases.js';
import { practiceSettings } from '../practice/practice-settings.js';
import { mergePracticeSettings, standing } from '../practice/standing.js';
import { listRounds, readRound } from '../practice/stored-rounds.js';
import { message } from '../messages/editor.js';
import { isAlike, isBlank } from '../messages/message.js';
import { notify, warn } from '../notices.js';
import { ownSettings } from '../settings/own-settings.js';
import { writeBackup, type Backup } from './backup-file.js';
import { addToRecent, distinctRecent } from '../messages/recent-changes.js';
import { listSaved, readSavedMessage } from '../messages/saved-messages.js';

/** Downloads all that can be read, and says what could not. */
export async function exportBackup(): Promise<void> {
  const [saved, rounds] = await Promise.allSettled([listSaved(), listRounds()]);
  const unreadable = setAsideRecords();
  const file = writeBackup({
    settings: ownSettings.value,
    recent: distinctRecent(),
    messages: saved.status === 'fulfilled' ? saved.value : [],
    practiceSettings: practiceSettings.value,
    rounds: rounds.status === 'fulfilled' ? rounds.value : [],
    ...(Object.keys(unreadable).length > 0 && { unreadable }),
  });
  download(file);
  const failed = [saved, rounds].find((result) => result.status === 'rejected');
  if (failed) warn(`The backup has Recent, your settings and your lesson, but no more. ${reasonOf(failed.reason)}`);
  else notify(`Made ${file.name}.`);
}

/** Adds a backup to what is here. */
export async function importBackup(backup: Backup): Promise<void> {
  const [stored] = await Promise.allSettled([addToDatabase(backup)]);
  const isStored = stored.status === 'fulfilled';
  ownSettings.merge(backup.settings);
  const lessonBefore = standing().lesson;
  mergePracticeSettings(backup.practiceSettings);
  const { lesson } = standing();
  const homeless = isStored ? [] : backup.messages;
  const recent = [
    ...backup.recent,
    ...homeless.map(({ id, draft, settings, changedAt }) => ({ id, draft, settings, changedAt })),
  ];
  const added = (await addToRecent(recent)) + (isStored ? stored.value : 0);
  const latest = distinctRecent().find((each) => recent.length > 0 && isAlike(each, recent[0]));
  if (latest && isBlank(message.value)) message.replace(latest);
  const news = `Backup imported, with ${count(added, 'new message')}.${lesson > lessonBefore ? ` You are now at lesson ${lesson}.` : ''}`;
  if (isStored) notify(news);
  else warn(`${news} Saved ones went to Recent, and practice results were left out. ${reasonOf(stored.reason)}`);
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
