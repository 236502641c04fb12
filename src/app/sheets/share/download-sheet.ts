import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { AudioLines, FileText, Image, Music, PenTool } from 'lucide';
import { download, fileNameFor } from '../../../device/outgoing-files.js';
import type { AudioFormat } from '../../../signal/sound/audio-file.js';
import { AppElement } from '../../widgets/app-element.js';
import { toggle } from '../../widgets/fields.js';
import { openSheet } from '../../widgets/sheet.js';
import { clockTime, speedInWords } from '../../wording/phrases.js';
import { translation } from '../../state/messages/current-translation.js';
import { notify } from '../../state/notices.js';
import {
  audioBytes,
  audioDuration,
  audioExports,
  audioRefusal,
  exportAudio,
  exportedSpeedAndPitch,
  LIMIT_HOURS,
  mentionAudioExports,
  renderAudioExports,
} from './audio-export.js';
import { option } from './option.js';
import { drawTape, toPng } from './tape-picture.js';
import { unsentNote } from './unsent-note.js';

export function open(): void {
  void openSheet('Download', html`<download-sheet></download-sheet>`).then(mentionAudioExports);
}

@customElement('download-sheet')
export class DownloadSheet extends AppElement {
  @state() private withLetters = true;

  constructor() {
    super();
    this.watch(audioExports);
  }

  override render(): TemplateResult {
    const refusal = audioRefusal();
    const size = (format: AudioFormat): string => (refusal ? 'Too long' : describeSize(audioBytes(format)));
    const { wpm, farnsworth } = exportedSpeedAndPitch();
    const length = `${clockTime(Math.ceil(audioDuration()))} of audio at ${speedInWords(wpm, farnsworth)}`;
    return html`${unsentNote()}<small>${refusal ?? `${length}. The limit is ${LIMIT_HOURS} hours.`}</small>
      <div class="options">
        ${option('MP3', size('mp3'), Music, () => exportAudio('mp3', save))}
        ${option('WAV', size('wav'), AudioLines, () => exportAudio('wav', save))}
      </div>
      ${renderAudioExports()}
      <h3>The tape, for a card, a bracelet or a puzzle</h3>
      <div class="options">
        ${option('PNG', 'A picture', Image, () => this.#picture('png'))}
        ${option('SVG', 'Any size', PenTool, () => this.#picture('svg'))}
      </div>
      ${toggle('Letters under the marks', this.withLetters, (isOn) => (this.withLetters = isOn))}
      <h3>Dots and dashes</h3>
      ${option('Text file', 'The Morse as it is shown', FileText, saveText)}`;
  }

  async #picture(format: 'png' | 'svg'): Promise<void> {
    const { message, positions, text } = translation.value;
    const picture = drawTape(message, this.withLetters ? positions : undefined);
    const content = format === 'png' ? await toPng(picture) : new Blob([picture.svg], { type: 'image/svg+xml' });
    // The name of a puzzle must not give it away.
    save(new File([content], fileNameFor(this.withLetters ? text : '', format), { type: content.type }));
  }
}

function saveText(): void {
  const { morse, text } = translation.value;
  save(new File([`${morse}\n`], fileNameFor(text, 'txt'), { type: 'text/plain' }));
}

function save(file: File): void {
  download(file);
  notify(`Made ${file.name}.`);
}

function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
