import { expose, wrap } from 'comlink';
import { expect, onTestFinished, test } from 'vitest';
import { checkLength } from '../../../src/signal/media/length-limit.js';
import { mediaErrorCodeOf } from '../../../src/signal/media/media-file-error.js';

test('an error’s code survives the way out of a worker, and being wrapped', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  expose(checkLength, port1);
  const cause = await wrap<typeof checkLength>(port2)(64 * 60).catch((error: unknown) => error);
  expect(mediaErrorCodeOf(cause)).toBe('too-long');
  expect(mediaErrorCodeOf(new Error('It could not be read.', { cause }))).toBe('too-long');
  expect(mediaErrorCodeOf(new Error('it lasts 64 minutes, and the limit is 60'))).toBeUndefined();
});
