import { expect, test } from 'vitest';
import { Workflow } from '../../src/opening/workflow.js';

const countdown = (step = async () => {}) =>
  new Workflow<{ left: number; steps: number }, 'isDone' | 'step', string>({
    isDone: { ask: ({ left }) => left === 0, yes: ({ steps }) => `${steps} steps`, no: 'step' },
    step: {
      async work(context) {
        await step();
        context.left--;
        context.steps++;
      },
      next: 'isDone',
    },
  });

test('a run ends with its outcome and last node, from any start, and can be repeated or overlap', async () => {
  const workflow = countdown();
  const results = await Promise.all([
    workflow.run('isDone', { left: 20_000, steps: 0 }),
    workflow.run('step', { left: 1, steps: 0 }),
  ]);
  expect(results).toEqual([
    { status: 'finished', node: 'isDone', outcome: '20000 steps' },
    { status: 'finished', node: 'isDone', outcome: '1 steps' },
  ]);
});

test('an error comes back with the node that raised it, at once or later', async () => {
  const error = new Error('no');
  expect(await countdown(() => Promise.reject(error)).run('isDone', { left: 1, steps: 0 })).toEqual({
    status: 'failed',
    node: 'step',
    error,
  });
  expect(await countdown().run('isDone', null)).toMatchObject({ status: 'failed', node: 'isDone' });
});

test('cancelling ends a run whose node never finishes', async () => {
  const controller = new AbortController();
  const stuck = countdown(() => new Promise(() => setTimeout(() => controller.abort())));
  expect(await stuck.run('isDone', { left: 1, steps: 0 }, controller.signal)).toEqual({
    status: 'cancelled',
    node: 'step',
  });
});

test('a run that is already cancelled does nothing', async () => {
  const context = { left: 1, steps: 0 };
  expect(await countdown().run('step', context, AbortSignal.abort())).toEqual({ status: 'cancelled', node: 'step' });
  expect(context.steps).toBe(0);
});
