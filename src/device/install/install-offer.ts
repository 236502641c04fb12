/** How the app can be installed here: by the browser's prompt, by hand on iOS, or not now. */
export type InstallOffer =
  { readonly kind: 'prompt'; prompt(): Promise<unknown> } | { readonly kind: 'ios' } | undefined;

interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>;
}

/** An installed iOS app does not always match `display-mode: standalone`. */
export const isInstalledOnIos = (navigator as { standalone?: boolean }).standalone === true;

export function watchInstallOffer(onChange: (offer: InstallOffer) => void): void {
  // iPadOS calls itself a Mac.
  const isIos = /iPhone|iPad|iPod|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 0;
  if (isIos && !isInstalledOnIos && !matchMedia('(display-mode: standalone)').matches) onChange({ kind: 'ios' });

  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    onChange({
      kind: 'prompt',
      prompt: () => {
        // The browser lets each event prompt once.
        onChange(undefined);
        return (event as InstallPromptEvent).prompt();
      },
    });
  });
  addEventListener('appinstalled', () => onChange(undefined));
}
