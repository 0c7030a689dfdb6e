import { Piscina } from 'piscina';
import { ParameterError, type PlainError, reviveError } from '../../../shared/errors.js';
import { formatTime } from '../../../shared/time.js';
import { workerPath } from '../../installation.js';
import { stopThreads } from '../../stop-threads.js';
import type { ExportJob } from './job.js';
import type { MapFile, MapTask } from './series-worker.js';

/** The times from + i every, for i < count; ms. */
export interface Schedule {
  from: number;
  every: number;
  count: number;
}

/** One map computes while another waits for the disk. */
const TASKS_PER_THREAD = 2;

/** Both ends count. */
export function schedule(from: number, to: number, every: number): Schedule {
  if (to < from) throw new ParameterError(`to: ${formatTime(to)} is before --from, ${formatTime(from)}`);
  return { from, every, count: Math.floor((to - from) / every) + 1 };
}

/** Writes one file a time on up to `threads` threads, reports them in order, and stops at a failure. */
export async function exportSeries(
  job: ExportJob,
  { from, every, count }: Schedule,
  { folder, threads }: { folder: string; threads: number },
  report: (file: MapFile) => void,
): Promise<void> {
  const size = Math.min(threads, count);
  const pool = new Piscina<MapTask, MapFile | { error: PlainError }>({
    filename: workerPath('server/export/files/series-worker.js'),
    minThreads: size,
    maxThreads: size,
    concurrentTasksPerWorker: TASKS_PER_THREAD,
  });
  const pending: ReturnType<typeof pool.run>[] = [];
  try {
    for (let started = 0; started < count || pending.length > 0;) {
      while (started < count && pending.length < 4 * size * TASKS_PER_THREAD) {
        const task = pool.run({ job, folder, time: from + every * started++ });
        // After a failure the results of the rest mean nothing.
        task.catch(() => {});
        pending.push(task);
      }
      const result = await pending.shift()!;
      if ('error' in result) throw reviveError(result.error);
      report(result);
    }
  } finally {
    // A thread that is stopped while it writes would leave a partial file.
    await Promise.allSettled(pending);
    await stopThreads(pool);
  }
}
