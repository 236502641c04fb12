// Run before `npm start`. It builds unless the last build, such as that of `npm ci`, is still fresh.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inside = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const sources = [...['src', 'public', '.config'].flatMap(inside), 'index.html', 'vite.config.ts', 'package-lock.json'];
// The app's build writes this file last.
const builtAt = changedAt('dist/app/service-worker.js');

if (sources.some((path) => changedAt(path) > builtAt)) execSync('npm run build --silent', { stdio: 'inherit' });
