import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Check, Download, Pencil, Play, Trash2, Upload } from 'lucide';
import { pickFile } from '../../device/incoming-files.js';
import { download } from '../../device/outgoing-files.js';
import { watchDatabase } from '../../device/storage/database.js';
import { AppElement } from '../base/app-element.js';
import { button, icon } from '../base/controls.js';
import { closeSheet, openSheet } from '../base/sheet.js';
import { count, preview } from '../base/wording.js';
import { translation } from '../state/current-translation.js';
import { replaceDraft } from '../state/earlier-drafts.js';
import { attempt, notify } from '../state/notices.js';
import { loadMessage, play, player } from '../state/playback.js';
import { showView } from '../state/view.js';
import { exportBackup, importBackup } from './backup.js';
import { deleteMessage, listMessages, renameMessage, restoreMessage, type SavedMessage } from './saved-messages.js';
import './saved.css';

export function open(): Promise<void> {
  return openSheet('Saved messages', html`<saved-sheet></saved-sheet>`);
}

@customElement('saved-sheet')
export class SavedSheet extends AppElement {
  @state() private messages: readonly SavedMessage[] | undefined;
  @state() private renamingId = '';

  constructor() {
    super();
    this.whileConnected((signal) => {
      const refresh = (): void => attempt(listMessages().then((messages) => (this.messages = messages)));
      refresh();
      watchDatabase(refresh, signal);
    });
  }

  override render(): TemplateResult {
    const restore = async (file: File): Promise<void> =>
      notify(`Backup imported, with ${count(await importBackup(file), 'new message')}.`);
    return html`${this.messages?.length === 0 ? html`<p>Nothing saved yet. Write a message and press Save.</p>` : nothing}
      <ul tabindex="-1" aria-label="Messages">
        ${repeat(
          this.messages ?? [],
          ({ id }) => id,
          (message) =>
            html`<li class="card">
              ${message.id === this.renamingId ? this.#renderRenaming(message) : this.#renderMessage(message)}
            </li>`,
        )}
      </ul>
      <h3>Backup</h3>
      <small>A browser may clear a site’s data. One file holds your messages, drafts, settings and practice.</small>
      <div class="row">
        ${button('Export', () => attempt(exportBackup().then(download)), { icon: Download, name: 'Export a backup' })}
        ${button('Import', () => pickFile((file) => attempt(restore(file))), { icon: Upload, name: 'Import a backup' })}
      </div>`;
  }

  #renderMessage(message: SavedMessage): TemplateResult {
    const { name, draft } = message;
    const start = preview(draft.content, 40);
    return html`<button
        type="button"
        class="quiet message"
        aria-label="Play ${name}"
        @click=${() => this.#play(message)}
      >
        ${icon(Play)}<span
          ><bdi class="one-line">${name}</bdi
          >${start === name ? nothing : html`<small class="one-line">${start}</small>`}</span
        >
      </button>
      ${button(`Rename ${name}`, () => void this.#setRenaming(message.id), { icon: Pencil, look: 'icon-only quiet' })}
      ${button(`Delete ${name}`, () => attempt(this.#delete(message)), { icon: Trash2, look: 'icon-only quiet' })}`;
  }

  #renderRenaming(message: SavedMessage): TemplateResult {
    const finish = (): void => {
      const name = this.querySelector('input')?.value.trim();
      if (name && name !== message.name) attempt(renameMessage(message, name));
      void this.#setRenaming('');
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
      event.preventDefault();
      if (event.key === 'Enter') finish();
      else void this.#setRenaming('');
    };
    return html`<input
        type="text"
        aria-label="Name"
        dir="auto"
        maxlength="200"
        value=${message.name}
        @keydown=${onKey}
      />
      ${button('Keep this name', finish, { icon: Check, look: 'icon-only quiet' })}`;
  }

  async #setRenaming(id: string): Promise<void> {
    const row = this.messages?.findIndex((message) => message.id === (id || this.renamingId)) ?? 0;
    this.renamingId = id;
    await this.updateComplete;
    this.querySelectorAll('li')[row]?.querySelector<HTMLElement>('input, button')?.focus();
    this.querySelector('input')?.select();
  }

  #play({ draft, settings }: SavedMessage): void {
    closeSheet(this);
    player.stop();
    replaceDraft(draft, settings);
    showView('translate');
    loadMessage(translation.value.message);
    play();
  }

  async #delete(message: SavedMessage): Promise<void> {
    await deleteMessage(message);
    this.querySelector('ul')?.focus();
    notify(`Deleted “${preview(message.name)}”.`, { label: 'Undo', run: () => attempt(restoreMessage(message)) });
  }
}
