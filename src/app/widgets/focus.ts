/** While one is, the screen behind it must leave the keyboard and the focus alone. */
export function isSheetOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

export function isTextField(target: unknown): target is HTMLTextAreaElement | HTMLInputElement {
  return target instanceof Element && target.matches(':is(textarea, [type=text], [type=search]):not([readonly])');
}
