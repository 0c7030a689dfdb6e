import type { EventEmitter } from 'node:events';

/** Ends a Piscina pool at once. A result that was already on its way is reported as an error, which means nothing now. */
export function stopThreads(pool: EventEmitter & { destroy(): Promise<void> }): Promise<void> {
  pool.removeAllListeners('error').on('error', () => {});
  return pool.destroy();
}
