// The ways a file or a text can reach the app.

interface LaunchWindow {
  readonly launchQueue?: { setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void };
}

export interface IncomingListener {
  files(files: File[]): void;
  /** Text that was dropped or pasted where no box takes it. */
  text(text: string): void;
  dragging(isDragging: boolean): void;
}

/** Reports what is dropped, pasted or opened with the installed app. */
export function watchIncoming(listener: IncomingListener): void {
  let isOwnDrag = false;
  const takesText = ({ target }: Event): boolean =>
    !isOwnDrag && !(target instanceof Element && target.matches('textarea, [type=text], [type=search]'));
  const take = (event: Event, files: FileList | undefined, text = ''): void => {
    if (files?.length) listener.files([...files]);
    else if (text.trim() && takesText(event)) listener.text(text);
    else return;
    event.preventDefault();
  };
  window.addEventListener('dragstart', () => (isOwnDrag = true));
  window.addEventListener('dragend', () => (isOwnDrag = false));
  window.addEventListener('dragover', (event) => {
    const types = event.dataTransfer?.types ?? [];
    if (types.includes('Files')) listener.dragging(true);
    else if (!types.includes('text/plain') || !takesText(event)) return;
    event.preventDefault();
  });
  window.addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? listener.dragging(false));
  window.addEventListener('drop', (event) => {
    listener.dragging(false);
    take(event, event.dataTransfer?.files, event.dataTransfer?.getData('text/plain'));
  });
  window.addEventListener('paste', (event) => {
    // Word processors add a picture of the copied text, and it is the text that is meant.
    const data = event.clipboardData;
    const text = data?.getData('text/plain');
    take(event, data?.types.includes('text/html') && text ? undefined : data?.files, text);
  });
  (window as LaunchWindow).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0)
      void Promise.all(files.map((handle) => handle.getFile())).then((opened) => listener.files(opened));
  });
}
