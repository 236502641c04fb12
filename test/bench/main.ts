// `npm run bench` runs every section; `npm run bench -- NAME` runs some.
import { cpus } from 'node:os';
import { missed } from './report.js';

const SECTIONS = {
  translate: () => import('./translate.js'),
  typing: () => import('./typing.js'),
  messages: () => import('./messages.js'),
  outputs: () => import('./outputs.js'),
  library: () => import('./library.js'),
  limits: () => import('./limits.js'),
  solve: () => import('./solve.js'),
  listen: () => import('./listen.js'),
  recordings: () => import('./recordings.js'),
  watch: () => import('./watch.js'),
  voice: () => import('./voice.js'),
  handsfree: () => import('./hands-free.js'),
  practice: () => import('./practice.js'),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted) {
  if (!SECTIONS[name]) throw new Error(`No section "${name}". There are: ${Object.keys(SECTIONS).join(', ')}`);
  console.log(`\n${name}`);
  await (await SECTIONS[name]()).run();
}
console.log(missed.length === 0 ? '\nEvery target met.' : `\nMissed: ${missed.join('; ')}`);
