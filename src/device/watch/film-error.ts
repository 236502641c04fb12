import type { Seconds } from '../../morse/timing/ranges.js';
import { lastsLongerThan, LIMIT_MINUTES } from '../listen/recording-limits.js';

const PROBLEMS = ['no-pictures', 'unsupported-codec', 'too-long', 'too-large', 'unreadable'] as const;

/** Why a file's pictures cannot be read. `unreadable` means that it is damaged, or that the cause is not known. */
export type FilmProblem = (typeof PROBLEMS)[number];

const nameOf = (problem: FilmProblem): string => `FilmError (${problem})`;

/** Its message follows "could not be read:". Test for it with `filmProblemOf`, which also works across workers. */
export class FilmError extends Error {
  constructor(problem: FilmProblem, message: string) {
    super(message);
    // Comlink keeps only the name, message and stack of an error that was thrown in a worker.
    this.name = nameOf(problem);
  }
}

/** Undefined for any other error, such as a cancellation or a worker that failed to load. */
export function filmProblemOf(error: unknown): FilmProblem | undefined {
  return PROBLEMS.find((problem) => error instanceof Error && error.name === nameOf(problem));
}

export function checkFilmLength(length: Seconds): void {
  if (!lastsLongerThan(length, LIMIT_MINUTES)) return;
  throw new FilmError('too-long', `it lasts ${Math.ceil(length / 60)} minutes, and the limit is ${LIMIT_MINUTES}`);
}
