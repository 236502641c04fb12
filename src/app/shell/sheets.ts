import { attempt } from '../state/notices.js';
import { sheetRequest, type SheetName } from '../state/navigation/sheet-request.js';

const SHEETS: Record<SheetName, () => Promise<{ open(): Promise<void> | void }>> = {
  chart: () => import('../sheets/chart/chart-sheet.js'),
  download: () => import('../sheets/share/download-sheet.js'),
  install: () => import('../sheets/install/install-sheet.js'),
  messages: () => import('../sheets/messages/messages-sheet.js'),
  outputs: () => import('../sheets/outputs/outputs-sheet.js'),
  readings: () => import('../sheets/readings/readings-sheet.js'),
  share: () => import('../sheets/share/share-sheet.js'),
  settings: () => import('../sheets/settings/settings-sheet.js'),
};

let isLoading = false;

/** Loads a sheet's code when it is first wanted, and opens it. Each `open` ends once its sheet shows. */
export function openRequestedSheet(): void {
  const name = sheetRequest.value?.name;
  // A second tap while the code loads must not open a second sheet.
  if (!name || isLoading) return;
  isLoading = true;
  attempt(
    SHEETS[name]()
      .then((sheet) => sheet.open())
      .finally(() => (isLoading = false)),
  );
}

/** Fetches a sheet's code ahead. If that fails, opening the sheet reports it. */
export function preloadSheet(name: SheetName): void {
  SHEETS[name]().catch(() => undefined);
}
