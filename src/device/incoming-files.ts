// The ways a file can reach the app.

interface LaunchWindow {
  readonly launchQueue?: { setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void };
}

/** Shows the system's file picker. `onPick` is not called if the user backs out. */
export function pickFile(onPick: (file: File) => void, accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  input.addEventListener('change', () => input.files?.[0] && onPick(input.files[0]));
  for (const ending of ['change', 'cancel']) input.addEventListener(ending, () => input.remove());
  // Safari may forget a picker whose input is not in the page.
  (document.querySelector('dialog[open]') ?? document.body).append(input);
  input.click();
}

/** Reports files that are dropped, pasted or opened with the installed app. */
export function watchIncomingFiles(onFiles: (files: File[]) => void, onDragging: (isDragging: boolean) => void): void {
  const take = (event: Event, data: DataTransfer | null): void => {
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files]);
  };
  window.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    onDragging(true);
  });
  window.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? onDragging(false));
  window.addEventListener('drop', (event) => {
    onDragging(false);
    take(event, event.dataTransfer);
  });
  window.addEventListener('paste', (event) => {
    // Word processors add a picture of the copied text, and it is the text that is meant.
    const data = event.clipboardData;
    if (!(data?.types.includes('text/html') && data.getData('text/plain'))) take(event, data);
  });
  (window as LaunchWindow).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) void Promise.all(files.map((handle) => handle.getFile())).then(onFiles);
  });
}
