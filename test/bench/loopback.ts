import { existsSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import type { Figure } from './figure.js';

/** Receives a whole reply, and gives the ms that took. Anything but a complete 200 is a failure. */
export function receive(url: string) {
  const start = performance.now();
  return new Promise<number>((done, failed) => {
    get(url, (reply) => {
      reply.resume().on('error', failed);
      reply.on('end', () =>
        reply.statusCode === 200
          ? done(performance.now() - start)
          : failed(new Error(`${reply.statusCode} for ${url}`)),
      );
    }).on('error', failed);
  });
}

/** Linux alone tells the peak of another process. */
export function peakMemory(name: string, pid: number, atMost?: number): Figure[] {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return [];
  const kibibytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))![1]);
  return [{ name, value: (kibibytes * 1024) / 1e6, unit: 'MB', atMost }];
}
