import { attempt } from '../state/notices.js';

const SHEETS = {
  chart: () => import('../sheets/chart/chart-sheet.js'),
  download: () => import('../sheets/share/download-sheet.js'),
  install: () => import('../sheets/install/install-sheet.js'),
  messages: () => import('../sheets/messages/messages-sheet.js'),
  outputs: () => import('../sheets/outputs/outputs-sheet.js'),
  share: () => import('../sheets/share/share-sheet.js'),
  settings: () => import('../sheets/settings/settings-sheet.js'),
};

let isLoading = false;

/** Loads a sheet's code when it is first wanted, and opens it. Each `open` ends once its sheet shows. */
export function showSheet(name: keyof typeof SHEETS): void {
  // A second tap while the code loads must not open a second sheet.
  if (isLoading) return;
  isLoading = true;
  attempt(
    SHEETS[name]()
      .then((sheet) => sheet.open())
      .finally(() => (isLoading = false)),
  );
}

/** Fetches a sheet's code ahead. If that fails, opening the sheet reports it. */
export function preloadSheet(name: keyof typeof SHEETS): void {
  SHEETS[name]().catch(() => undefined);
}
