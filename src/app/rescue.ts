// A script of its own, with no imports and in old syntax, so that it runs where the app cannot. It turns a browser
// that is too old, a start that failed, or an unexpected error into plain words, the user's text and a way out.

(() => {
  const OPEN_MESSAGE = 'sidetone.open.translate';
  const ownFolder = new URL('.', location.href).href;
  let panel: HTMLElement | undefined;
  // A fault that the user has passed over may come at every frame, and must not bar the app.
  const QUIET_MS = 60_000;
  const passedOver = new Map<string, number>();

  function isRecentEnough(): boolean {
    try {
      // Between them, these came in each browser's oldest supported version.
      return RegExp('(?<=a)b').test('ab') && 'toReversed' in [] && CSS.supports('container-type', 'size');
    } catch {
      return false;
    }
  }

  function dataOf(
    storage: 'localStorage' | 'sessionStorage',
    key: string,
  ): { id?: string; draft?: { content?: string } } {
    try {
      return (JSON.parse(window[storage].getItem(key) ?? '') as { data?: object }).data ?? {};
    } catch {
      return {};
    }
  }

  function findText(): string {
    const box = document.querySelector<HTMLTextAreaElement>('#result, #text-box');
    const stored = dataOf('localStorage', `sidetone.message.${dataOf('localStorage', OPEN_MESSAGE).id}`);
    const content = (dataOf('sessionStorage', OPEN_MESSAGE).draft ?? stored.draft)?.content;
    return box?.value || content || '';
  }

  /** The message stays in Recent, but the next start does not open it. Nor does it follow the link again. */
  function startEmpty(): void {
    addEventListener('pagehide', () => [localStorage, sessionStorage].forEach((each) => each.removeItem(OPEN_MESSAGE)));
    history.replaceState(null, '', location.pathname);
    location.reload();
  }

  function show(title: string, words: string): void {
    if (panel || Date.now() - (passedOver.get(words) ?? 0) < QUIET_MS) return;
    dispatchEvent(new Event('rescue'));
    const dialog = (panel = document.createElement('dialog'));
    const add = <Tag extends 'h2' | 'p' | 'textarea' | 'button'>(tag: Tag, text: string): HTMLElementTagNameMap[Tag] =>
      Object.assign(dialog.appendChild(document.createElement(tag)), { textContent: text });
    const close = (): void => {
      passedOver.set(words, Date.now());
      panel = undefined;
      dialog.remove();
    };
    const text = findText();
    dialog.className = 'rescue';
    dialog.setAttribute('aria-label', title);
    dialog.setAttribute('aria-describedby', 'rescue-words');
    // The focus starts here, so that a small screen shows the words first.
    add('h2', title).tabIndex = -1;
    add('p', words).id = 'rescue-words';
    if (text) {
      const box = Object.assign(add('textarea', text), { readOnly: true });
      box.setAttribute('aria-label', 'Your text');
      const copy = add('button', 'Copy the text');
      copy.onclick = (): void => {
        box.select();
        // The newer way needs HTTPS, and a newer browser.
        copy.textContent = document.execCommand('copy') ? 'Copied' : 'Copy it by hand';
      };
    }
    add('button', 'Reload').onclick = (): void => location.reload();
    if (text || location.hash) add('button', 'Start empty').onclick = startEmpty;
    if (document.querySelector('main')) add('button', 'Carry on').onclick = close;
    dialog.addEventListener('close', close);
    document.body.appendChild(dialog);
    if ('showModal' in (dialog as HTMLElement)) dialog.showModal();
  }

  function report(reason: unknown): void {
    const cause = reason instanceof Error ? reason.message : String(reason);
    // A moment later, so that whatever can still start has done so.
    setTimeout(() => {
      if (isRecentEnough())
        show('Something went wrong', `Your messages are kept, and a reload may mend it. The cause: ${cause}`);
    });
  }

  const onError = (event: Event): void => {
    const { target, filename, message } = event as ErrorEvent;
    if (target instanceof HTMLScriptElement && target.src.startsWith(ownFolder))
      report('the app could not be fetched.');
    // Browser extensions have errors of their own, and a ResizeObserver's notices are none.
    else if (filename?.startsWith(ownFolder) && !/^ResizeObserver/.test(message))
      report(message.replace(/^Uncaught /, ''));
  };
  addEventListener('error', onError, true);
  addEventListener('unhandledrejection', ({ reason }: { reason: unknown }) => {
    if (reason instanceof Error && reason.name !== 'AbortError' && reason.stack?.includes(ownFolder)) report(reason);
  });
  if (!isRecentEnough()) {
    const needs = document.getElementById('needs')?.textContent ?? '';
    addEventListener('load', () => show('This browser is too old for Sidetone', needs));
  }
})();
