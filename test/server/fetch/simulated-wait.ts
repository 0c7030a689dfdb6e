import { vi } from 'vitest';

/** Stands in for `server/fetch/wait.ts` under a faked `Date`: a pause moves the clock, and takes no time. */
export async function wait(ms: number) {
  vi.setSystemTime(Date.now() + Math.max(0, ms));
}
