import { setTimeout as sleep } from 'node:timers/promises';

/** Every pause that is kept for a provider's sake. Rejects when `signal` is aborted. */
export async function wait(ms: number, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  if (ms > 0) await sleep(ms, undefined, { signal });
}
