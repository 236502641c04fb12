/** A file of the app could not be fetched: it is not stored yet, or another tab has updated the app since. */
export class MissingCodeError extends Error {}

/** Browsers report a failed `import()` each in their own words. */
export function isMissingCode(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const isFailedImport = /dynamically imported module|module script failed|preload CSS/i.test(error.message);
  return error instanceof MissingCodeError || isFailedImport || isMissingCode(error.cause);
}
