import type { Command } from 'commander';
import { destination, levels, pino, stdTimeFunctions } from 'pino';
import { ParameterError } from '../../../shared/errors.js';
import { parseDuration } from '../../../shared/time.js';
import { startServer } from '../../http/server.js';
import { isExposed, serviceSettings } from '../../http/service-settings.js';
import { parseArea } from '../../library/fetch/area.js';
import { storeOption } from '../store-option.js';

interface Options {
  db: string;
  port: string;
  host: string;
  basePath: string;
  pollEvery: string;
  bbox?: string;
  keep: string;
  demo?: true;
  live?: true;
}

async function serve({
  db,
  port,
  host,
  basePath,
  pollEvery,
  bbox,
  keep,
  demo,
  live,
}: Options): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new ParameterError(`--port: "${port}" is not from 0 to 65535`);
  // Node takes an empty host as every address.
  if (!host.trim()) throw new ParameterError('--host: is empty');
  const level = process.env.TOPSIDE_LOG || 'info';
  if (level !== 'silent' && !Object.hasOwn(levels.values, level)) {
    throw new ParameterError(`TOPSIDE_LOG: "${level}" is not debug, info, warn, error or silent`);
  }
  if (bbox !== undefined && !live)
    throw new ParameterError('--bbox: needs --live; TOPSIDE_BBOX sets the region that is shown');
  const settings = serviceSettings({
    db,
    host,
    basePath,
    port: Number(port),
    demo: Boolean(demo),
    pollEvery: live && parseDuration(pollEvery, '--poll-every'),
    bbox: bbox === undefined ? undefined : parseArea(bbox),
    keep: keep === 'forever' ? Infinity : parseDuration(keep, '--keep'),
  });
  const log = pino(
    { level, base: undefined, timestamp: stdTimeFunctions.isoTime },
    destination({ fd: 2, sync: false, maxLength: 2 ** 22 }),
  );
  const server = await startServer(settings, log);
  const signal = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));

  log.info({ url: server.url, db }, 'listening');
  if (isExposed(settings) && !settings.token) log.warn('read-only: set TOPSIDE_TOKEN to allow writing');
  console.log(`topside is at ${server.url}`);

  log.info({ signal: await signal }, 'shutting down');
  await server.close();
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the map and the API')
    .option('--port <number>', 'the port; 0 takes a free one', process.env.PORT || '8080')
    .option(
      '--host <address>',
      'the address to listen on; off loopback, writing needs TOPSIDE_TOKEN',
      '127.0.0.1',
    )
    .option('--base-path <path>', 'serve under a sub-path, such as /topside', '/')
    .option('--demo', 'show the simulated day, 2005-04-04, until real data cover it')
    .option('--live', 'poll the public providers for new data')
    .option('--poll-every <duration>', 'the time between polls', '5m')
    .option(
      '--bbox <west,south,east,north>',
      'with --live: take the stations in this box (default: South Africa)',
    )
    .option(
      '--keep <duration>',
      'with --live: how long live data and downloads are kept, or forever',
      process.env.TOPSIDE_KEEP || '30d',
    )
    .addOption(storeOption())
    .action(serve);
}
