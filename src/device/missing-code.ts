/** A file of the app could not be fetched: it is not stored yet, or another tab has updated the app since. */
export class MissingCodeError extends Error {}

// Browsers report a failed `import()` each in their own words. The last are Safari's, for a host that answers with a page.
const FAILED_IMPORT = /dynamically imported module|module script failed|preload CSS|valid JavaScript MIME type/i;

export function isMissingCode(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const isFailedImport = FAILED_IMPORT.test(error.message);
  return error instanceof MissingCodeError || isFailedImport || isMissingCode(error.cause);
}
