import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

const SUB_PATH = '/any/sub-path';

export interface AppServer {
  url: string;
  /** Serves another build from now on. */
  switchTo(folder: string): void;
  close(): Promise<void>;
}

/** A plain static host for the built app, on a free port and under a sub-path. */
export async function serveApp(folder = 'dist/app'): Promise<AppServer> {
  let files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${SUB_PATH}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    switchTo: (next) => (files = sirv(next, { dev: true })),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
