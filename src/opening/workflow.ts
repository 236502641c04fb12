type Eventually<T> = T | Promise<T>;

/** Where a run goes next: to the named node, or to an end that makes the outcome. */
export type Next<Context, Name, Outcome> = Name | ((context: Context) => Outcome);

/** A yes-or-no question. */
export interface Decision<Context, Name, Outcome> {
  readonly ask: (context: Context, signal: AbortSignal) => Eventually<boolean>;
  readonly yes: Next<Context, Name, Outcome>;
  readonly no: Next<Context, Name, Outcome>;
}

/** Something to do. It leaves its result in the context. */
export interface WorkItem<Context, Name, Outcome> {
  readonly work: (context: Context, signal: AbortSignal) => Eventually<unknown>;
  readonly next: Next<Context, Name, Outcome>;
}

export type WorkflowNode<Context, Name, Outcome> = Decision<Context, Name, Outcome> | WorkItem<Context, Name, Outcome>;

/** How a run ended, and at which node. */
export type RunResult<Name, Outcome> =
  | { readonly status: 'finished'; readonly node: Name; readonly outcome: Outcome }
  | { readonly status: 'failed'; readonly node: Name; readonly error: unknown }
  | { readonly status: 'cancelled'; readonly node: Name };

/** A diagram of decisions and work items. It keeps nothing of a run, so runs can repeat and overlap. */
export class Workflow<Context, Name extends string, Outcome> {
  constructor(readonly nodes: Readonly<Record<Name, WorkflowNode<Context, Name, Outcome>>>) {}

  /** Never rejects. Cancelling ends the run at once, even while a node is still busy. */
  async run(start: Name, context: Context, signal = new AbortController().signal): Promise<RunResult<Name, Outcome>> {
    let node = start;
    try {
      for (;;) {
        signal.throwIfAborted();
        const next = await unlessAborted(visit(this.nodes[node], context, signal), signal);
        signal.throwIfAborted();
        if (typeof next === 'function') return { status: 'finished', node, outcome: next(context) };
        node = next;
      }
    } catch (error) {
      return signal.aborted ? { status: 'cancelled', node } : { status: 'failed', node, error };
    }
  }
}

async function visit<Context, Name, Outcome>(
  node: WorkflowNode<Context, Name, Outcome>,
  context: Context,
  signal: AbortSignal,
): Promise<Next<Context, Name, Outcome>> {
  if ('ask' in node) return (await node.ask(context, signal)) ? node.yes : node.no;
  await node.work(context, signal);
  return node.next;
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new Error('Cancelled'));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
