/** Shows the system's file picker. `onPick` is not called if the user backs out. */
export function pickFile(onPick: (file: File) => void, accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  input.addEventListener('change', () => input.files?.[0] && onPick(input.files[0]));
  for (const ending of ['change', 'cancel']) input.addEventListener(ending, () => input.remove());
  // Safari may forget a picker whose input is not in the page.
  (document.querySelector('dialog[open]') ?? document.body).append(input);
  input.click();
}
