import { realpathSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { StoreError } from '../../shared/errors.js';
import { MINUTE } from '../../shared/time.js';
import { Statements, asStoreError, connect, isBusy } from './connection.js';

const LOCK_TIMEOUT = 30 * MINUTE;
const LOCK_POLL_MS = 50;

export interface WriteOptions {
  /** Do all the work and report it, but keep nothing. */
  dryRun?: boolean;
  /** Called once if another import holds the store. */
  onWait?(): void;
}

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** A connection of its own, so that readers in the same process never see half of a file. */
export class Writer {
  readonly sql: Statements;
  private waited = false;

  private constructor(
    private readonly path: string,
    private readonly options: WriteOptions,
  ) {
    this.sql = new Statements(connect(path));
  }

  static async use<T>(path: string, options: WriteOptions, work: (writer: Writer) => Promise<T>): Promise<T> {
    const writer = new Writer(path, options);
    const { db } = writer.sql;
    try {
      db.exec(`
        PRAGMA busy_timeout = 0;
        PRAGMA foreign_keys = ON;
        PRAGMA synchronous = FULL;
        PRAGMA journal_size_limit = ${16 * 2 ** 20}`);
      return await work(writer);
    } catch (error) {
      writer.releaseLog();
      throw asStoreError(error, path);
    } finally {
      // This also ends a dry run's transaction, which is held open so that each file sees those before it.
      db.close();
    }
  }

  /** Whether a file is the store's own. Opening and closing such a file would drop this process's locks on it. */
  owns(path: string): boolean {
    const file = identity(path);
    const real = realpathSync(this.path);
    return file !== undefined && ['', '-wal', '-shm'].some((suffix) => identity(real + suffix) === file);
  }

  /** All of `work` or, if it throws or calls `discard`, none of it. */
  async transaction<T>(work: (discard: () => void) => Promise<T> | T): Promise<T> {
    const { db } = this.sql;
    const nested = this.options.dryRun;
    if (!db.inTransaction) await this.lock();
    if (nested) db.exec('SAVEPOINT file');
    let [keep, done] = [true, false];
    try {
      const result = await work(() => (keep = false));
      if (keep) {
        this.sql.run('UPDATE state SET revision = lower(hex(randomblob(8)))');
        db.exec(nested ? 'RELEASE file' : 'COMMIT');
        done = true;
      }
      return result;
    } finally {
      // SQLite has already rolled back if the disk is full.
      if (!done && db.inTransaction) db.exec(nested ? 'ROLLBACK TO file; RELEASE file' : 'ROLLBACK');
    }
  }

  /** Pages that were rolled back stay in the log while any reader has the store open, and may be what filled the disk. */
  private releaseLog(): void {
    const { db } = this.sql;
    try {
      if (db.inTransaction) db.exec('ROLLBACK');
      db.pragma('wal_checkpoint(TRUNCATE)');
    } catch {
      // There may be no room even for that. The first error is the one to report.
    }
  }

  /** Polls, because SQLite's own wait would block the thread, and the holder may be running on it. */
  private async lock(): Promise<void> {
    for (const deadline = Date.now() + LOCK_TIMEOUT; Date.now() < deadline; await sleep(LOCK_POLL_MS)) {
      try {
        this.sql.run('BEGIN IMMEDIATE');
        return;
      } catch (error) {
        if (!isBusy(error)) throw error;
      }
      if (!this.waited) this.options.onWait?.();
      this.waited = true;
    }
    throw new StoreError(
      `the store ${this.path} was held by another import for ${LOCK_TIMEOUT / MINUTE} minutes`,
    );
  }
}
