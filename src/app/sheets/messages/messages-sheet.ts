import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Download, Upload } from 'lucide';
import { pickFile } from '../../../device/pick-file.js';
import { watchDatabase } from '../../../device/storage/database.js';
import { watchRecords } from '../../../device/storage/local-record.js';
import { AppElement } from '../../widgets/app-element.js';
import { button, valueOf } from '../../widgets/controls.js';
import { closeModal } from '../../widgets/modal.js';
import { openSheet } from '../../widgets/sheet.js';
import { count, reasonOf } from '../../wording/phrases.js';
import { message, openMessage, startMessage } from '../../state/messages/editor.js';
import type { DatedMessage } from '../../state/messages/message.js';
import { announce, announceSoon, attempt, notice, notify, undoAction } from '../../state/notices.js';
import { stop } from '../../state/playback.js';
import { RECENT_LIMIT } from '../../state/messages/recent.js';
import { showView } from '../../state/navigation/view.js';
import { readBackup } from '../../state/backup/backup-file.js';
import { exportBackup, importBackup } from '../../state/backup/backup.js';
import './message-row.js';
import './messages.css';
import { forget, isRowOf, recentRows } from '../../state/messages/recent-changes.js';
import { deleteSaved, listSaved, putSaved, type SavedMessage } from '../../state/messages/saved-messages.js';
import { settingsAsRead } from '../../state/messages/kept-alphabet.js';
import { search } from '../../state/messages/search.js';
import { titleOf } from '../../state/messages/descriptions.js';

type Listed = DatedMessage | SavedMessage;
type ListName = 'Recent' | 'Saved';

const FIRST_ROWS: Record<ListName, number> = { Recent: 6, Saved: 15 };
const MORE_ROWS = 100;
const { messages: MOST, characters: MOST_CHARACTERS } = RECENT_LIMIT;
const ABOUT: Record<ListName, string> = {
  Recent: `Your last ${MOST} messages stay here by themselves, up to ${MOST_CHARACTERS / 1e6} million characters in all.`,
  Saved: 'A saved message stays until you delete it, and keeps its speed, pitch and alphabet.',
};

// Drawing the sheet once, whole, is quicker than drawing it twice. A database that stalls must not hold it up, though.
const DATABASE_WAIT_MS = 250;

export async function open(): Promise<void> {
  const sheet = new MessagesSheet();
  await Promise.race([sheet.read(), new Promise((resolve) => setTimeout(resolve, DATABASE_WAIT_MS))]);
  void openSheet('Messages', html`${sheet}`, 'tall').then(() => sheet.offerUndo());
}

/** Recent and Saved, and the backup that holds both. */
@customElement('messages-sheet')
export class MessagesSheet extends AppElement {
  @state() private recent: readonly DatedMessage[] = [];
  @state() private saved: readonly SavedMessage[] = [];
  /** Says why Saved cannot be listed, so that it does not look empty. */
  @state() private savedProblem = 'Reading your saved messages…';
  @state() private removed: readonly Listed[] = [];
  @state() private query = '';
  @state() private shownRows = FIRST_ROWS;
  /** What brings back each forgotten row. */
  readonly #undoers = new WeakMap<Listed, () => void>();
  #forgottenTogether: { readonly amount: number; readonly undo: () => void } | undefined;

  constructor() {
    super();
    this.whileConnected((signal) => {
      watchRecords(() => this.#readRecent(), signal);
      watchDatabase(() => void this.#readSaved(), signal);
    });
  }

  async read(): Promise<void> {
    const reading = this.#readSaved();
    this.#readRecent();
    await reading;
  }

  /** The rows that offered Undo go with the sheet, so one notice takes over from them and from Forget all. */
  offerUndo(): void {
    const { removed } = this;
    if (removed.length === 0) return;
    const together = notice.value?.action?.run === this.#forgottenTogether?.undo ? this.#forgottenTogether : undefined;
    const run = (): void => {
      together?.undo();
      for (const each of removed) this.#restore(each);
    };
    const verb = removed.some((each) => 'name' in each) ? 'Deleted' : 'Forgot';
    const amount = removed.length + (together?.amount ?? 0);
    notify(`${verb} ${count(amount, 'message')}.`, { ...undoAction(run), takesUndoKey: true });
  }

  override render(): TemplateResult {
    const restore = async (file: File): Promise<void> => {
      await importBackup(await readBackup(file));
      this.#readRecent();
    };
    return html`<input
        type="search"
        aria-label="Search messages"
        placeholder="Search"
        dir="auto"
        autocomplete="off"
        @input=${(event: Event) => this.#search(valueOf(event))}
      />
      <div class="lists">${this.#renderList('Recent')}${this.#renderList('Saved')}</div>
      <notice-place></notice-place>
      <div class="row backup">
        <h3>Backup</h3>
        ${button('Export', () => attempt(exportBackup()), { icon: Download, look: 'quiet', name: 'Export a backup' })}
        ${button('Import', () => pickFile((file) => attempt(restore(file))), { icon: Upload, look: 'quiet', name: 'Import a backup' })}
      </div>`;
  }

  #renderList(name: ListName): TemplateResult {
    const found = this.#find(name);
    const shown = found.slice(0, this.shownRows[name]);
    const showMore = (): void => void (this.shownRows = { ...this.shownRows, [name]: shown.length + MORE_ROWS });
    const hint = (name === 'Saved' && this.savedProblem) || (this.query.trim() ? '' : ABOUT[name]);
    const isOpen = isRowOf(message);
    const forgettable = this.recent.filter((each) => !isOpen(each));
    return html`<section aria-label=${name}>
      <div class="pane-head">
        <h3>${name}</h3>
        ${name === 'Recent' && !this.query ? button('Forget all', () => this.#forgetAll(forgettable), { look: 'quiet', disabled: forgettable.length === 0 }) : nothing}
      </div>
      <ul>
        ${repeat(
          shown,
          ({ id }) => id,
          (each) =>
            html`<li>
              <message-row
                class="card"
                .message=${each}
                .isOpen=${name === 'Recent' && isOpen(each)}
                .isRemoved=${this.removed.includes(each)}
                @open=${() => this.#open(each)}
                @remove=${() => this.#remove(each)}
                @restore=${() => this.#restore(each)}
              ></message-row>
            </li>`,
        )}
      </ul>
      ${shown.length < found.length ? button(`Show more (${(found.length - shown.length).toLocaleString('en')})`, showMore, { look: 'quiet' }) : nothing}
      <small>${hint || (found.length === 0 ? 'Nothing here matches.' : '')}</small>
    </section>`;
  }

  #find(name: ListName): readonly Listed[] {
    const removed = this.removed.filter((each) => 'name' in each === (name === 'Saved'));
    const kept: readonly Listed[] = name === 'Saved' ? this.saved : this.recent;
    const timeOf = (each: Listed): number => ('name' in each ? each.savedAt : each.changedAt);
    const all = [...removed, ...kept.filter(({ id }) => !removed.some((each) => each.id === id))];
    return search(
      all.sort((one, other) => timeOf(other) - timeOf(one) || (one.id < other.id ? -1 : 1)),
      this.query,
    );
  }

  #readRecent(): void {
    this.recent = recentRows();
  }

  async #readSaved(): Promise<void> {
    await listSaved().then(
      (saved) => ([this.saved, this.savedProblem] = [saved, '']),
      (error: unknown) => (this.savedProblem = reasonOf(error)),
    );
  }

  #search(query: string): void {
    this.query = query;
    announce(`${count(this.#find('Recent').length + this.#find('Saved').length, 'message')}.`);
  }

  #open(opened: Listed): void {
    closeModal(this);
    stop();
    showView('translate');
    // Edits go to a copy, so that what was saved stays as it is.
    if ('name' in opened) startMessage(opened.draft, settingsAsRead(opened));
    else openMessage(opened);
    announceSoon(`Opened ${titleOf(opened)}.`);
  }

  #remove(gone: Listed): void {
    if ('name' in gone) attempt(this.#deleteSaved(gone));
    else {
      this.#undoers.set(gone, forget([gone]));
      announce('Forgotten.');
    }
    this.removed = [...this.removed, gone];
    this.#readRecent();
  }

  async #deleteSaved(gone: SavedMessage): Promise<void> {
    try {
      await deleteSaved(gone);
      announce('Deleted.');
    } catch (error) {
      this.removed = this.removed.filter((each) => each !== gone);
      throw error;
    }
  }

  #restore(back: Listed): void {
    if ('name' in back) {
      this.saved = [back, ...this.saved.filter(({ id }) => id !== back.id)];
      attempt(putSaved([back]));
    } else this.#undoers.get(back)?.();
    this.removed = this.removed.filter((each) => each !== back);
    this.#readRecent();
  }

  #forgetAll(messages: readonly DatedMessage[]): void {
    const bringBack = forget(messages);
    const run = (): void => {
      bringBack();
      this.#readRecent();
    };
    this.#forgottenTogether = { amount: messages.length, undo: run };
    this.removed = this.removed.filter((each) => 'name' in each);
    this.#readRecent();
    const rest = this.recent.length > 0 ? ' What is open in Translate, or in another tab, stays.' : '';
    notify(`Forgot ${count(messages.length, 'message')}.${rest}`, { ...undoAction(run), takesUndoKey: true });
  }
}
