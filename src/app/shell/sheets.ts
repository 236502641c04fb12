import { attempt } from '../state/notices.js';
import { sheetRequest, type SheetName } from '../state/navigation/sheet-request.js';
import { addStep } from '../state/navigation/history-steps.js';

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

const SLOW_MS = 200;

let isLoading = false;

/** Loads a sheet's code when it is first wanted, and opens it. Each `open` ends once its sheet shows. */
export function openRequestedSheet(): void {
  const name = sheetRequest.value?.name;
  // A second tap while the code loads must not open a second sheet.
  if (!name || isLoading) return;
  isLoading = true;
  attempt(
    unlessCalledOff(SHEETS[name]())
      .then((sheet) => sheet?.open())
      .finally(() => (isLoading = false)),
  );
}

/** On a slow connection, Back and Escape call off a sheet that is not there yet, as they would close it. */
function unlessCalledOff<Sheet>(loading: Promise<Sheet>): Promise<Sheet | void> {
  const ended = new AbortController();
  const calledOff = new Promise<void>((callOff) => {
    const { signal } = ended;
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && callOff(), { signal });
    setTimeout(() => signal.aborted || signal.addEventListener('abort', addStep(callOff)), SLOW_MS);
  });
  return Promise.race([loading, calledOff]).finally(() => ended.abort());
}

/** Fetches a sheet's code ahead. If that fails, opening the sheet reports it. */
export function preloadSheet(name: SheetName): void {
  SHEETS[name]().catch(() => undefined);
}
