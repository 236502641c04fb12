// Builds the project unless the last build is still fresh, so that installing, packing and testing share one build.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inside = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const SETTINGS = ['index.html', 'vite.config.ts', 'tsconfig.json', 'package.json', 'package-lock.json'];
const sources = [...['src', 'public', '.config'].flatMap(inside), ...SETTINGS];
// One late file from each part of the build: the app, the library and the types.
const OUTPUTS = ['dist/app/service-worker.js', 'dist/lib/cli.js', 'dist/types/library/index.d.ts'];
const builtAt = Math.min(...OUTPUTS.map(changedAt));

if (sources.some((path) => changedAt(path) > builtAt)) execSync('npm run build --silent', { stdio: 'inherit' });
