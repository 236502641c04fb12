import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { FileText, Link, Music, Puzzle } from 'lucide';
import { download, fileNameFor, share } from '../../../device/outgoing-files.js';
import { AppElement } from '../../widgets/app-element.js';
import { copy } from '../../widgets/clipboard.js';
import { openSheet } from '../../widgets/sheet.js';
import { writePuzzleLink } from '../../state/links/puzzle-link.js';
import { message } from '../../state/messages/editor.js';
import { selfExplaining } from '../../state/messages/morse-reading.js';
import { writeLink } from '../../state/links/write-link.js';
import { attempt, notify } from '../../state/notices.js';
import { settings } from '../../state/messages/current-settings.js';
import { audioExports, exportAudio, mentionAudioExports, renderAudioExports } from './audio-export.js';
import { option } from './option.js';
import { unsentNote } from './unsent-note.js';

// Browsers take far more, but messaging apps cut a longer link short.
const LONGEST_LINK = 4000;

export function open(): void {
  void openSheet('Share', html`<share-sheet></share-sheet>`).then(mentionAudioExports);
}

@customElement('share-sheet')
export class ShareSheet extends AppElement {
  /** Shown so that it can be copied by hand where the clipboard is refused. */
  @state() private uncopiedLink = '';
  readonly #draft = selfExplaining(message.value.draft);
  readonly #links = [writeLink, writePuzzleLink].map(
    (write) => new URL(`#${write(this.#draft, settings.value).toString()}`, location.origin + location.pathname).href,
  );

  constructor() {
    super();
    this.watch(audioExports);
  }

  override render(): TemplateResult {
    const [link, puzzle] = this.#links.map((url) => (url.length <= LONGEST_LINK ? url : undefined));
    const tooLong = html`<div class="note">
      <p>This message is too long for a ${link ? 'puzzle ' : puzzle ? 'plain ' : ''}link. Send it as a file instead.</p>
    </div>`;
    const { content } = this.#draft;
    const shareText = (): Promise<void> =>
      shareFile(new File([content], fileNameFor(content, 'txt'), { type: 'text/plain' }));
    return html`${unsentNote()}${link && puzzle ? nothing : tooLong}
    ${link ? option('Link', 'Opens with your text, speed and pitch', Link, () => this.#shareLink(link)) : nothing}
    ${puzzle ? option('Puzzle link', 'Plays, but hides the text until they ask', Puzzle, () => this.#shareLink(puzzle)) : nothing}
    ${option('Audio file', 'An MP3 that plays anywhere', Music, () => exportAudio('mp3', shareFile))}
    ${link ? nothing : option('Text file', 'Opens in Sidetone', FileText, shareText)} ${renderAudioExports()}
    ${this.uncopiedLink ? html`<input type="text" readonly aria-label="The link" .value=${this.uncopiedLink} />` : nothing}`;
  }

  async #shareLink(url: string): Promise<void> {
    if ((await share({ url })) === 'done') return;
    await copy(url, 'Link').catch((error: unknown) => {
      this.uncopiedLink = url;
      throw error;
    });
  }
}

async function shareFile(file: File, isSecondTry = false): Promise<void> {
  const result = await share({ files: [file] });
  if (result === 'done') return;
  if (result === 'needs-tap' && !isSecondTry) {
    return notify('The file is ready.', { label: 'Share it', run: () => attempt(shareFile(file, true)) });
  }
  // No clipboard takes audio.
  download(file);
  notify(`This browser cannot share files, so ${file.name} was downloaded.`);
}
