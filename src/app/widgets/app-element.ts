import { LitElement } from 'lit';
import type { Store } from '../state/store.js';

/** Renders into the page itself, so one set of styles applies and labels can name controls across widgets. */
export class AppElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Runs `start` each time the element joins the page, with a signal that aborts when it leaves. */
  protected whileConnected(start: (signal: AbortSignal) => void): void {
    let connection: AbortController | undefined;
    this.addController({
      hostConnected: () => start((connection = new AbortController()).signal),
      hostDisconnected: () => connection?.abort(),
    });
  }

  /** Calls back before the first paint, and whenever one of the rendered parts changes size. */
  protected watchSize(parts: () => Element[], onResize: () => void): void {
    this.whileConnected((signal) => {
      const observer = new ResizeObserver(onResize);
      void this.updateComplete.then(() => signal.aborted || parts().forEach((part) => observer.observe(part)));
      signal.addEventListener('abort', () => observer.disconnect());
    });
  }

  /** Renders again whenever one of the stores changes. */
  protected watch(...stores: Pick<Store<unknown>, 'subscribe'>[]): void {
    this.whileConnected((signal) => {
      for (const store of stores) store.subscribe(() => this.requestUpdate(), signal);
    });
  }
}
