import { addStep } from '../state/navigation/history-steps.js';

// Orca says nothing when the focus leaves something that vanishes at the same moment, and a modal does that both ways:
// opening makes the page inert, and closing removes the dialog. So for a keyboard's user, the focus moves first.
const HANDOVER_MS = 250;

const closers = new WeakMap<Element, () => void>();

/** Resolves once it has closed, which Escape and Back do too. The window gets `sheet-opened` and `sheet-closed`. */
export function showModal(dialog: HTMLDialogElement): Promise<void> {
  const opener = document.activeElement as HTMLElement | null;
  let becomingModal: ReturnType<typeof setTimeout> | undefined;
  return new Promise((resolve) => {
    const remove = (): void => {
      dialog.remove();
      dropStep();
      resolve();
    };
    const close = (): void => {
      if (!closers.delete(dialog)) return;
      const isSpoken = isByKeyboard();
      clearTimeout(becomingModal);
      dialog.classList.add('closed');
      dialog.close();
      if (isSpoken) opener?.focus();
      dispatchEvent(new Event('sheet-closed'));
      if (isSpoken) setTimeout(remove, HANDOVER_MS);
      else remove();
    };
    const dropStep = addStep(close);
    closers.set(dialog, close);
    dialog.addEventListener('cancel', (event) => {
      // A file input fires an event of the same name when its picker is dismissed, and that one bubbles.
      if (event.target !== dialog) return;
      event.preventDefault();
      close();
    });
    dialog.addEventListener('close', () => dialog.open || close());
    document.querySelector('dialog.closed')?.remove();
    document.body.append(dialog);
    dispatchEvent(new Event('sheet-opened'));
    if (!isByKeyboard()) return dialog.showModal();

    const isEarly = new AbortController();
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      close();
    };
    dialog.addEventListener('keydown', onKey, { signal: isEarly.signal });
    dialog.show();
    becomingModal = setTimeout(() => {
      const focused = document.activeElement as HTMLElement | null;
      isEarly.abort();
      dialog.close();
      dialog.showModal();
      focused?.focus();
    }, HANDOVER_MS);
  });
}

export function closeModal(inside: Element): void {
  closers.get(inside.closest('dialog') ?? inside)?.();
}

let lastInput = '';
for (const type of ['keydown', 'pointerdown']) addEventListener(type, () => (lastInput = type), true);

function isByKeyboard(): boolean {
  return lastInput === '' ? document.querySelector('button:focus-visible') !== null : lastInput === 'keydown';
}
