import type { Transferable } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { BusyError, reviveError } from '../../../shared/errors.js';
import { workerPath } from '../../installation.js';
import { stopThreads } from '../../stop-threads.js';
import type { Outcome } from './outcome.js';

export interface PoolOptions {
  /** The module of this folder that the threads run. */
  worker: string;
  /** What it does, for the message when it is full. */
  work: string;
  /** Threads kept running, and the most at once. */
  threads: [number, number];
  /** How many tasks may wait. */
  queue: number;
  workerData: object;
  onError(error: Error): void;
}

/** Worker threads behind a bounded queue. Named errors keep their class on the way back. */
export class Pool {
  private readonly piscina: Piscina;
  private unfinished = 0;

  constructor(private readonly options: PoolOptions) {
    this.piscina = new Piscina({
      filename: workerPath(`server/http/threads/${options.worker}.js`),
      minThreads: options.threads[0],
      maxThreads: options.threads[1],
      idleTimeout: 60_000,
      atomics: 'disabled',
      workerData: options.workerData,
      // Nearly all that a request allocates dies with it; the default young generation triples a thread's memory.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    this.piscina.on('error', options.onError);
  }

  /** Holds a place in the queue while `work` prepares a task and runs it. */
  async reserve<T>(work: (run: Pool['run']) => Promise<T>): Promise<T> {
    const { threads, queue } = this.options;
    if (this.unfinished >= threads[1] + queue) {
      throw new BusyError(`${queue} ${this.options.work} are already waiting; try again shortly`);
    }
    this.unfinished++;
    try {
      return await work(async (name, task, transferList) => {
        const outcome: Outcome<never> = await this.piscina.run(task, {
          name,
          transferList: transferList as never,
        });
        if ('error' in outcome) throw reviveError(outcome.error);
        return outcome.value;
      });
    } finally {
      this.unfinished--;
    }
  }

  /** Calls the worker module's export `name`. */
  run<T>(name: string, task: object, transferList?: Transferable[]): Promise<T> {
    return this.reserve((run) => run<T>(name, task, transferList));
  }

  close(): Promise<void> {
    return stopThreads(this.piscina);
  }
}
