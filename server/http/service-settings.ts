import { isIP } from 'node:net';
import { tmpdir } from 'node:os';
import { ParameterError } from '../../shared/errors.js';
import type { Bbox } from '../../shared/raster/grid.js';

export interface ServiceSettings {
  db: string;
  host: string;
  port: number;
  demo: boolean;
  /** Milliseconds between polls; undefined when not live. */
  pollEvery: number | undefined;
  /** Where live mode takes stations from; undefined for South Africa. */
  bbox: Bbox | undefined;
  /** How long live data and downloads are kept, ms; Infinity for ever. */
  keep: number;
  /** Empty, or `/path`. */
  basePath: string;
  token: string | undefined;
  /** Lower-case names that the server is reached by, besides its own addresses. */
  publicHosts: string[];
  /** How many proxies stand in front, and so how far `X-Forwarded-For` is believed. */
  proxies: number;
  requestsPerMinute: number;
  uploadBytes: number;
  /** The folder where downloads and uploads wait, and the most that downloads may take of it. */
  spool: string;
  spoolBytes: number;
}

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '').replace(/^::ffff:/, '');
  return address === 'localhost' || address === '::1' || (isIP(address) === 4 && address.startsWith('127.'));
}

/** Whether other machines can reach the server, directly or through a proxy. */
export function isExposed({ host, publicHosts, proxies }: ServiceSettings): boolean {
  return !isLoopback(host) || publicHosts.length > 0 || proxies > 0;
}

function wholeNumber(name: string, fallback: number, least: number): number {
  const text = process.env[name];
  if (!text) return fallback;
  if (!/^\d+$/.test(text) || Number(text) < least) {
    throw new ParameterError(`${name}: "${text}" is not a whole number of ${least} or more`);
  }
  return Number(text);
}

type Flags = Pick<
  ServiceSettings,
  'db' | 'host' | 'port' | 'demo' | 'pollEvery' | 'bbox' | 'keep' | 'basePath'
>;

/** The command's flags, completed from the environment. */
export function serviceSettings(flags: Flags): ServiceSettings {
  if (!/^(\/[\w.~-]+)*\/?$/.test(flags.basePath)) {
    throw new ParameterError(`--base-path: "${flags.basePath}" is not a path such as /topside`);
  }
  const hosts = (process.env.TOPSIDE_HOSTS ?? '').toLowerCase().split(',');
  return {
    ...flags,
    basePath: flags.basePath.replace(/\/$/, ''),
    token: process.env.TOPSIDE_TOKEN || undefined,
    publicHosts: hosts.map((host) => host.trim()).filter(Boolean),
    proxies: wholeNumber('TOPSIDE_PROXIES', 0, 0),
    requestsPerMinute: wholeNumber('TOPSIDE_RATE_LIMIT', 30_000, 1),
    uploadBytes: wholeNumber('TOPSIDE_UPLOAD_MIB', 512, 1) * 2 ** 20,
    spool: process.env.TOPSIDE_SPOOL || tmpdir(),
    spoolBytes: wholeNumber('TOPSIDE_SPOOL_MIB', 4096, 1) * 2 ** 20,
  };
}
