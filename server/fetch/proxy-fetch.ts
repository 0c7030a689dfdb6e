import { fetch, Pool, ProxyAgent } from 'undici';

/** When a proxy hangs up on a tunnel, undici asks again at once and without end, unless the fault is of another kind. */
function tunnelClient(origin: URL, options: object): Pool {
  const pool = new Pool(origin, options);
  const connect = pool.connect.bind(pool);
  return Object.assign(pool, {
    connect: (request: Parameters<typeof connect>[0]) =>
      connect(request).catch(({ message, code }: NodeJS.ErrnoException) => {
        throw new Error(message || code);
      }),
  });
}

/** The connection to the proxy lasts until the request's signal is aborted. */
export async function fetchThrough(
  proxy: URL,
  url: URL,
  request: { signal: AbortSignal; headers: Record<string, string>; redirect: 'manual' },
): Promise<Response> {
  request.signal.throwIfAborted();
  // Most proxies open tunnels only to port 443, so plain HTTP is asked for without one.
  const dispatcher = new ProxyAgent({ uri: proxy.href, proxyTunnel: false, clientFactory: tunnelClient });
  request.signal.addEventListener('abort', () => dispatcher.destroy().catch(() => {}));
  return (await fetch(url, { ...request, dispatcher })) as unknown as Response;
}
