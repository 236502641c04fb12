/** A percentage that rewrites its own line, on a terminal only. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (share: number) => void) => Promise<T>,
): Promise<T> {
  let shown = -1;
  try {
    return await work((share) => {
      const percent = Math.floor(100 * share);
      if (process.stderr.isTTY && percent !== shown) process.stderr.write(`\r${label} ${(shown = percent)}%`);
    });
  } finally {
    if (shown >= 0) process.stderr.write('\r\x1b[K');
  }
}
