import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Delete, Space, type IconNode } from 'lucide';
import { AppElement } from '../../widgets/app-element.js';
import { button, keepFocus } from '../../widgets/controls.js';
import type { MessageBox } from './message-box.js';

type Change = Parameters<MessageBox['type']>[0];

const DOT: IconNode = [['path', { d: 'M12 12h.01', 'stroke-width': '7' }]];
const DASH: IconNode = [['path', { d: 'M4 12h16', 'stroke-width': '6' }]];
const TERM_GAP = ' / ';
const REPEAT_MS = { first: 450, next: 70 };

const gap: Change = (before) => (before.endsWith(TERM_GAP) ? [0, ''] : before.endsWith(' ') ? [1, TERM_GAP] : [0, ' ']);
const deletion: Change = (before, hasSelection) => [hasSelection ? 0 : lastKeyLength(before), ''];

/** Keys for the Morse box beside it, since a touch keyboard hides dots and dashes deep. A second gap ends the word. */
@customElement('morse-pad')
export class MorsePad extends AppElement {
  #repeat: ReturnType<typeof setTimeout> | undefined;
  #hasRepeated = false;

  constructor() {
    super();
    this.addEventListener('mousedown', keepFocus);
    this.addEventListener('contextmenu', (event) => event.preventDefault());
    this.addEventListener('pointerdown', ({ target }) => {
      this.#hasRepeated = false;
      if (this.lastElementChild?.contains(target as Node)) this.#deleteAgain(REPEAT_MS.first);
    });
    this.whileConnected((signal) => {
      const stop = (): void => clearTimeout(this.#repeat);
      for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, stop, { signal });
      signal.addEventListener('abort', stop);
    });
  }

  override render(): TemplateResult {
    const key = (label: string, icon: IconNode, change: Change): TemplateResult =>
      button(label, ({ detail }) => (this.#hasRepeated && detail > 0) || this.#type(change), {
        icon,
        look: 'icon-only',
      });
    return html`${key('Dot', DOT, () => [0, '.'])} ${key('Dash', DASH, () => [0, '-'])} ${key('Gap', Space, gap)}
    ${key('Delete', Delete, deletion)}`;
  }

  #deleteAgain(delay: number): void {
    clearTimeout(this.#repeat);
    this.#repeat = setTimeout(() => {
      this.#hasRepeated = true;
      this.#type(deletion);
      this.#deleteAgain(REPEAT_MS.next);
    }, delay);
  }

  #type(change: Change): void {
    this.parentElement?.querySelector<MessageBox>('morse-box')?.type(change);
  }
}

/** For `mousedown`. If the Morse box lost the focus, its keys would go, and a button would move under the finger. */
export function keepMorseKeys(event: Event): void {
  if (document.activeElement?.id === 'morse-box' && (event.target as Element).closest('button')) keepFocus(event);
}

function lastKeyLength(text: string): number {
  return text.endsWith(TERM_GAP) ? TERM_GAP.length : ([...text.slice(-2)].at(-1)?.length ?? 0);
}
