// Ways to interrupt the reading of a file at a known point, however fast the machine is.
import type { Page } from '@playwright/test';

/** For `addInitScript`. While `holdsReadings` is set, a reading reports its progress but never ends. */
export function allowHeldReadings() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (request, ...rest) {
    if (globalThis.holdsReadings && ['readRecording', 'readVideo'].includes(request.path?.[0])) {
      this.addEventListener('message', (event) => event.stopImmediatePropagation(), { capture: true });
      globalThis.holdsReadings = false;
    }
    postMessage.call(this, request, ...rest);
  };
}

/** The next reading will not end until it is cancelled. */
export async function holdNextReading(page: Page): Promise<void> {
  await page.evaluate(() => (globalThis.holdsReadings = true));
}

export async function readingIsHeld(page: Page): Promise<void> {
  await page.waitForFunction(() => !globalThis.holdsReadings);
}

export async function dropFile(page: Page, name: string, bytes: Buffer): Promise<void> {
  await page.evaluate(
    ([name, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [name, bytes.toString('base64')],
  );
}
