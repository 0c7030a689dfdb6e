import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Reply = string | Uint8Array | ((response: ServerResponse, url: URL) => unknown);

export const status =
  (code: number, headers: Record<string, string> = {}) =>
  (response: ServerResponse) =>
    response.writeHead(code, headers).end();

/** A web server on loopback that answers 404 until it is told otherwise. */
export async function httpServer() {
  const routes: { match: string | RegExp; replies: Reply[] }[] = [];
  const requests: { url: string; at: number }[] = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url!, 'http://127.0.0.1');
    requests.push({ url: request.url!, at: Date.now() });
    const route = routes.find(({ match }) =>
      typeof match === 'string' ? match === url.pathname : match.test(request.url!),
    );
    const reply = route
      ? route.replies.length > 1
        ? route.replies.shift()!
        : route.replies[0]
      : status(404);
    if (typeof reply === 'function') reply(response, url);
    else response.end(reply);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    asked: (pattern: RegExp) => requests.filter(({ url }) => pattern.test(url)),
    /** Gives the replies in turn and then repeats the last. A later route wins. */
    serve: (match: string | RegExp, ...replies: Reply[]) => void routes.unshift({ match, replies }),
    async stop() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
}
