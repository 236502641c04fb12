/** A mistake in the command line, which exits with 2. Any other failure exits with 1. */
export class UsageError extends Error {}

const SYSTEM_REASONS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EFBIG: 'the file would be larger than the system allows',
  EADDRINUSE: 'the port is in use; choose another with --port',
};

/** For `.catch`: rethrows a system error in plain words, after what was being tried. */
export function explain(attempted: string): (cause: unknown) => never {
  return (cause) => {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`${attempted}: ${SYSTEM_REASONS[code ?? ''] ?? message}`, { cause });
  };
}

/** Users' text must not be able to send escape sequences to a terminal. */
export function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}

export function notice(text: string): void {
  process.stderr.write(`sidetone: ${withoutControls(text)}\n`);
}

/** One of Commander's errors, which quote the command line, in the form of a notice. */
export function usageMessage(error: string): string {
  const line = error
    .trimEnd()
    .replace(/^error/, 'sidetone')
    .replace('\n(Did you mean', ' (Did you mean');
  return `${withoutControls(line)}\n`;
}
