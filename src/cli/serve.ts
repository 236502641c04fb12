import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { explain } from './failure.js';

const APP_FOLDER = join(dirname(fileURLToPath(import.meta.url)), '..', 'app');

/** Serves the packaged app to this computer alone, and returns its address. */
export async function serve(port: number): Promise<string> {
  // sirv lists the folder once and answers only from that list, so no path can reach outside it.
  const files = sirv(APP_FOLDER, {
    etag: true,
    setHeaders: (response) => response.setHeader('Cache-Control', 'no-cache'),
  });
  const server = createServer((request, response) => {
    if (!isPlainRange(request.headers.range)) delete request.headers.range;
    if (request.method === 'GET' || request.method === 'HEAD') files(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(explain(`cannot serve on port ${port}`));
  return `http://localhost:${(server.address() as AddressInfo).port}/`;
}

/** sirv throws on a range that runs backwards, and misreads other forms. A server may answer those with the whole. */
function isPlainRange(header = ''): boolean {
  const [, first, last] = /^bytes=(\d{1,15})-([1-9]\d{0,14})?$/.exec(header) ?? [];
  return Number(first) <= Number(last ?? Infinity);
}
