const CODES = [
  /** The file is empty, or is a recording of no length. */
  'empty',
  'not-a-recording',
  'no-sound-track',
  /** The file is neither a video nor an animation. */
  'no-pictures',
  /** There is no decoder for the file's codec or container. */
  'unsupported-codec',
  /** The file lasts longer than the limit for all sound and video. */
  'too-long',
  /** The file has to be held in memory whole, and is too large for that. */
  'too-large',
  'damaged',
  /** The decoder failed, and the cause is not known. */
  'unreadable',
] as const;

export type MediaErrorCode = (typeof CODES)[number];

const nameOf = (code: MediaErrorCode): string => `MediaFileError (${code})`;

/** Says why a recording, a video or a GIF cannot be read. The message follows "could not be read:". */
export class MediaFileError extends Error {
  constructor(code: MediaErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    // An error that leaves a worker keeps its name and message, but not its class or other fields.
    this.name = nameOf(code);
  }
}

/**
 * Returns the code of a `MediaFileError`, even if it came from a worker or is the cause of another error. Any other
 * error, such as a cancellation or a worker that failed to load, has no code.
 */
export function mediaErrorCodeOf(error: unknown): MediaErrorCode | undefined {
  if (!(error instanceof Error)) return undefined;
  return CODES.find((code) => error.name === nameOf(code)) ?? mediaErrorCodeOf(error.cause);
}
