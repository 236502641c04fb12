const FAULTS = [
  /** The file is empty, or is a recording of no length. */
  'empty',
  'not-a-recording',
  'no-sound-track',
  /** There is sound, but no decoder for its codec or container. */
  'unsupported-codec',
  /** Longer than the limit for all sound and video. */
  'too-long',
  /** Within that limit, but more than this browser can decode in one piece. */
  'too-large-to-decode',
  'damaged',
] as const;

export type MediaErrorCode = (typeof FAULTS)[number];

const nameOf = (fault: MediaErrorCode): string => `RecordingError (${fault})`;

/** Why a recording cannot be read. The message follows "could not be read:". */
export class MediaFileError extends Error {
  constructor(fault: MediaErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    // An error that leaves a worker keeps its name and message, but not its class or other fields.
    this.name = nameOf(fault);
  }
}

/** The code of a `RecordingError`, even if it came from a worker or is the cause of another error. */
export function mediaErrorCodeOf(error: unknown): MediaErrorCode | undefined {
  if (!(error instanceof Error)) return undefined;
  return FAULTS.find((fault) => error.name === nameOf(fault)) ?? mediaErrorCodeOf(error.cause);
}
