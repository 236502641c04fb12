/** A value that tells its subscribers when it changes. */
export class Store<T> {
  readonly #subscribers = new Set<() => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (Object.is(value, this.current)) return;
    this.current = value;
    for (const subscriber of [...this.#subscribers]) subscriber();
  }

  /** Calls back at each change, until `signal` aborts. */
  subscribe(subscriber: () => void, signal?: AbortSignal): void {
    this.#subscribers.add(subscriber);
    signal?.addEventListener('abort', () => this.#subscribers.delete(subscriber));
  }
}
