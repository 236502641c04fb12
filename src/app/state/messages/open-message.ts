import { createId } from '../../../device/storage/create-id.js';
import { LocalRecord, watchRecords } from '../../../device/storage/local-record.js';
import { Store } from '../store.js';
import { EMPTY_DRAFT, isAlike, isBlank, type DatedMessage, type Draft, type Message } from './message.js';
import { findRecent, MESSAGE_FORMAT, putRecent, RECENT_PREFIX, removeRecent, tidyRecent } from './recent.js';
import { reportStorage } from '../storage-notices.js';

// Writing the longest message takes a frame or two, so it is written less often.
const SAVE_DELAY_MS = { least: 250, perCharacter: 0.02 };
/** Every place in this tab where a message is open. */
export const openMessages = new Set<OpenMessage>();
let lastTime = 0;

/** Strictly later each time, so that the order of Recent is right. */
const nextTime = (): number => (lastTime = Math.max(Date.now(), lastTime + 1));

export function createMessage(draft: Draft = EMPTY_DRAFT, settings: Message['settings'] = {}): Message {
  return { id: createId(), draft, settings };
}

/** Puts a message into Recent without opening it. */
export function keepInRecent(draft: Draft, settings: Message['settings']): void {
  putRecent({ ...createMessage(draft, settings), changedAt: nextTime() });
}

/**
 * The message that one place in this tab is working on. It is kept in Recent, where it stays when another takes its
 * place. A reload brings back the tab's own, and a new tab takes up the one that was worked on last.
 */
export class OpenMessage extends Store<Message> {
  readonly #ofTab: LocalRecord<DatedMessage>;
  readonly #lastId: LocalRecord<string>;
  /** When each message was last seen to change. Any other time in storage is someone else's doing. */
  readonly #seenAt = new Map<string, number>();
  #pendingSave: ReturnType<typeof setTimeout> | undefined;
  #amendedAt = 0;
  #isKept = true;

  /** `alphabetSetting` is for a place whose drafts do not say what they are read in. */
  constructor(
    place: string,
    private readonly alphabetSetting?: () => string,
  ) {
    super(createMessage());
    const name = `open.${place}`;
    this.#ofTab = new LocalRecord(name, MESSAGE_FORMAT, reportStorage, 'sessionStorage');
    this.#lastId = new LocalRecord(
      name,
      { ...MESSAGE_FORMAT, read: ({ id }) => (typeof id === 'string' ? id : undefined) },
      reportStorage,
    );
    const lastId = this.#lastId.read();
    const restored = this.#ofTab.read() ?? (lastId === undefined ? undefined : findRecent(lastId));
    if (restored) this.set(this.#see(restored));
    // While localStorage was full, only the tab's own copy may have been written.
    if (restored && !isBlank(restored) && (findRecent(restored.id)?.changedAt ?? -1) < restored.changedAt)
      putRecent(restored);
    this.#ofTab.write(restored ?? { ...this.value, changedAt: 0 });
    openMessages.add(this);
    addEventListener('pagehide', () => this.save());
    document.addEventListener('visibilitychange', () => this.save());
    watchRecords((changed) => changed === RECENT_PREFIX + this.value.id && this.#keepOwnVersion());
  }

  /** Changes the message in place. */
  amend(changes: Partial<Pick<Message, 'draft' | 'settings'>>): void {
    const delay = SAVE_DELAY_MS.least + SAVE_DELAY_MS.perCharacter * this.value.draft.content.length;
    this.#pendingSave ??= setTimeout(() => this.save(), delay);
    this.#amendedAt = nextTime();
    this.set({ ...this.value, ...changes });
  }

  /** Leaves the message in Recent, and takes up another. */
  replace(next: Message | DatedMessage): void {
    const left = this.#store();
    if (!isBlank(left)) tidyRecent(left);
    if ('changedAt' in next) this.#see(next);
    this.set({ id: next.id, draft: next.draft, settings: next.settings });
    this.amend({});
  }

  /** Takes up another message, and keeps nothing of this one. */
  discardFor(next: Message): void {
    this.set({ ...this.value, draft: EMPTY_DRAFT });
    this.replace(next);
  }

  /** Writes any unsaved change now. False if the message would not outlive a reload. */
  save(): boolean {
    if (this.#pendingSave !== undefined) {
      const stored = this.#store(this.#amendedAt);
      this.#lastId.write({ id: stored.id });
    }
    clearTimeout(this.#pendingSave);
    this.#pendingSave = undefined;
    return this.#isKept;
  }

  /** Another tab has changed or dropped this message, so what shows here is stored nowhere else. */
  #keepOwnVersion(): void {
    const stored = findRecent(this.value.id);
    if (!isBlank(this.value) && !(stored && isAlike(stored, this.value))) this.#store();
  }

  #store(time = nextTime()): DatedMessage {
    const stored = findRecent(this.value.id);
    const isTaken = stored && stored.changedAt !== this.#seenAt.get(stored.id);
    if (isTaken) this.set({ ...this.value, id: createId() });
    // Later than what is stored, so that no change goes unnoticed by another tab.
    const changedAt = Math.max(time, (stored?.changedAt ?? 0) + 1);
    lastTime = Math.max(lastTime, changedAt);
    const readIn = this.value.draft.kind === 'morse' ? this.alphabetSetting?.() : undefined;
    const dated = { ...this.value, changedAt, readIn };
    this.#see(dated);
    if (isBlank(dated)) removeRecent(dated.id);
    const isInRecent = isBlank(dated) || putRecent(dated);
    // An older copy would come back at a reload, in place of the newer one in Recent.
    if (this.#ofTab.write(dated)) this.#isKept = true;
    else {
      this.#ofTab.remove();
      this.#isKept = isInRecent;
    }
    return dated;
  }

  #see({ id, draft, settings, changedAt }: DatedMessage): Message {
    this.#seenAt.set(id, changedAt);
    return { id, draft, settings };
  }
}
