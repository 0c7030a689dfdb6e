import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { ParameterError } from '../../shared/errors.js';
import { MINUTE } from '../../shared/time.js';
import { createApp } from './app.js';
import type { ServiceSettings } from './service-settings.js';
import { Service } from './service.js';

/** How long requests under way may take to finish at shutdown. */
const GRACE_MS = 10_000;

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

export async function startServer(settings: ServiceSettings, log: Logger): Promise<RunningServer> {
  const { host, port, basePath } = settings;
  const service = new Service(settings, log);
  // The time-out allows the largest upload over a slow line.
  const server = createServer(
    { requestTimeout: 30 * MINUTE, keepAliveTimeout: 65_000 },
    createApp(service, log),
  );
  let unfinished = 0;
  server.on('request', (_request, response) => {
    unfinished++;
    response.once('close', () => unfinished--);
  });
  try {
    // A wrong region, station list or climatology should stop the start, not fail every request.
    service.config();
    await service.warmUp();
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await service.close();
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw inUse ? new ParameterError(`--port: ${port} is in use on ${host}; choose another`) : error;
  }
  service.live?.start();

  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${basePath}/`,
    async close(): Promise<void> {
      const polling = service.live?.stop();
      // Only stop listening: the HTTP server's own `close` also drops a reply that is written but not yet sent.
      NetServer.prototype.close.call(server);
      for (let waited = 0; unfinished > 0 && waited < GRACE_MS; waited += 20) await sleep(20);
      server.closeAllConnections();
      await polling;
      await service.close();
    },
  };
}
