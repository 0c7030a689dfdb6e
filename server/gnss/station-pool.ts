import { pathToFileURL } from 'node:url';
import type { InputFile } from '../read/unpack/input-file.js';
import { workerPath } from '../installation.js';
import { processStationDay, type StationDay, type StationDayResult } from './station-day.js';

export interface StationPool {
  run(job: StationDay, files: InputFile[]): Promise<StationDayResult>;
  close(): Promise<void>;
}

/** Works on `threads` station-days at once. One thread is this one, which saves starting another. */
export async function openStationPool(threads: number): Promise<StationPool> {
  if (threads <= 1) {
    let last: Promise<StationDayResult> | undefined;
    return {
      run: (job, files) => (last = Promise.resolve(last).then(() => processStationDay(job, files))),
      close: async () => {},
    };
  }
  const [{ Piscina }, { lendFiles }, { stopThreads }] = await Promise.all([
    import('piscina'),
    import('./lent-files.js'),
    import('../stop-threads.js'),
  ]);
  const filename = pathToFileURL(workerPath('server/gnss/worker.js')).href;
  const pool = new Piscina({ filename, minThreads: threads, maxThreads: threads });
  return {
    run(job, files) {
      const { loan, end } = lendFiles(files);
      // Piscina's types take the browser's MessagePort for Node's.
      return pool.run({ job, loan }, { transferList: [loan.port] as never }).finally(end);
    },
    close: () => stopThreads(pool),
  };
}
