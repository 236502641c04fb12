import { MissingCodeError } from '../missing-code.js';

export const STOPPED = 'The background work stopped unexpectedly. Please try again.';

/** What a worker's `error` event means. One without a message is a script that could not be fetched. */
export function workerFailure(event: Event | ErrorEvent): Error {
  // Unless it is cancelled, it would be reported again as an error of the page.
  event.preventDefault();
  const hasCrashed = 'message' in event && event.message;
  return hasCrashed
    ? new Error(STOPPED)
    : new MissingCodeError('The background work stopped unexpectedly: a part of Sidetone is missing.');
}
