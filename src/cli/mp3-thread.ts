import { parentPort } from 'node:worker_threads';
import { encodeSection, type Section } from '../signal/sound/mp3-sections.js';

// One at a time, so that answers come back in the order asked. A failure ends the thread, and its parent hears of it.
let queue = Promise.resolve();
parentPort?.on('message', (section: Section) => {
  queue = queue.then(() => encodeSection(section)).then((bytes) => parentPort?.postMessage(bytes, [bytes.buffer]));
});
