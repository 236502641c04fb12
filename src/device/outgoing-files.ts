// Long enough for a slow phone to have started reading the file.
const KEEP_ADDRESS_MS = 120_000;
const LONGEST_STEM = 40;

/** `morse-hello-world.wav`: only the letters and digits of a text, so that it is safe on any file system. */
export function fileNameFor(text: string, extension: string): string {
  const words =
    text
      .slice(0, 400)
      .normalize('NFC')
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const stem = [...words.join('-')].slice(0, LONGEST_STEM).join('').replace(/-$/, '');
  return `${stem ? `morse-${stem}` : 'morse'}.${extension}`;
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}

/** `needs-tap` means that the user's last tap is too long ago for the browser. */
export async function share(data: ShareData): Promise<'done' | 'unavailable' | 'needs-tap'> {
  if (!('share' in navigator) || navigator.canShare?.(data) === false) return 'unavailable';
  try {
    await navigator.share(data);
    return 'done';
  } catch (error) {
    const name = error instanceof Error ? error.name : '';
    // Closing the sheet is the user's choice, and no cause for a fallback.
    return name === 'AbortError' ? 'done' : name === 'NotAllowedError' ? 'needs-tap' : 'unavailable';
  }
}
