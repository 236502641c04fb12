import { expose } from 'comlink';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createJobRunner } from '../../../src/device/background/job-runner.js';

let log: string[];

// Comlink closes a bare port once its proxy is collected, even in mid-job. It does not do that to a worker.
const endOf = (port: MessagePort) => ({
  postMessage: port.postMessage.bind(port),
  addEventListener: port.addEventListener.bind(port),
  removeEventListener: port.removeEventListener.bind(port),
});

/** Stands in for a worker: real Comlink over a real channel, with a job that does as its input says. */
function createStandInWorker() {
  const { port1, port2 } = new MessageChannel();
  const job = async (input: string, report, startHelper) => {
    log.push(`start ${input}`);
    await report(0.5);
    if (input === 'helped') (await startHelper()).close();
    if (input === 'throw') throw new RangeError('too long');
    if (input === 'crash') port1.dispatchEvent(Object.assign(new Event('error'), { message: 'Out of memory' }));
    return ['hang', 'crash'].includes(input) ? new Promise(() => {}) : input.toUpperCase();
  };
  expose({ job }, endOf(port2));
  return { ...endOf(port1), terminate: () => (log.push('end'), port1.close()) };
}

// Each call has a runner of its own, so the tests also show that all runners share one queue.
const run = (input: string, options = {}) => createJobRunner(createStandInWorker)('job', input, options);

beforeEach(() => {
  log = [];
});
afterEach(() => vi.useRealTimers());

test('jobs run one at a time, in order, with progress', async () => {
  const onProgress = vi.fn();
  expect(await Promise.all([run('a', { onProgress }), run('b')])).toEqual(['A', 'B']);
  expect(log.slice(0, 3)).toEqual(['start a', 'end', 'start b']);
  expect(onProgress.mock.calls).toEqual([[0.5]]);
});

test('a job’s helper ends with it', async () => {
  expect(await run('helped')).toBe('HELPED');
  await vi.waitFor(() => expect(log).toEqual(['start helped', 'end', 'end']));
});

test('an error or a crash comes back, and the next job runs', async () => {
  const results = await Promise.allSettled([run('throw'), run('crash'), run('c')]);
  expect(results).toMatchObject([
    { reason: { name: 'RangeError', message: 'too long' } },
    { reason: { message: expect.stringContaining('stopped unexpectedly') } },
    { value: 'C' },
  ]);
});

test('a running job and a waiting one can each be cancelled', async () => {
  const [running, waiting] = [new AbortController(), new AbortController()];
  const first = run('hang', { signal: running.signal });
  const second = run('never', { signal: waiting.signal });
  waiting.abort();
  await expect(second).rejects.toMatchObject({ name: 'AbortError' });
  await vi.waitFor(() => expect(log).toContain('start hang'));
  running.abort();
  await expect(first).rejects.toMatchObject({ name: 'AbortError' });
  expect(await run('d')).toBe('D');
  expect(log).not.toContain('start never');
});

test('a worker that falls silent is given up', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const hanging = run('hang', { onProgress: () => setTimeout(() => vi.advanceTimersByTime(31_000)) });
  await expect(hanging).rejects.toThrow('stopped unexpectedly');
});
