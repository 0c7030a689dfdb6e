import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { StoreError } from '../../shared/errors.js';
import { MIGRATIONS } from './schema.js';

/** "TOPS", in the file's header. */
const APPLICATION_ID = 0x544f5053;
const SETUP_TIMEOUT_MS = 30_000;

export type Database = Sqlite.Database;

/** Opens a store, creating or upgrading it where needed. One that is current is opened without a write lock. */
export function connect(path: string): Database {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    db = new Sqlite(path, { timeout: 50 });
    upgrade(db, path);
    db.pragma('busy_timeout = 5000');
    return db;
  } catch (error) {
    db?.close();
    throw error instanceof StoreError ? error : new StoreError(describe(error as Error, path));
  }
}

function upgrade(db: Database, path: string): void {
  const deadline = Date.now() + SETUP_TIMEOUT_MS;
  const migrate = db.transaction(() => {
    for (const change of MIGRATIONS.slice(versionOf(db, path)).flat()) {
      if (typeof change === 'string') db.exec(change);
      else change(db);
    }
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  });
  // Another process may create the store first and go straight on to a long import, so look again after each wait.
  for (;;) {
    try {
      if (db.transaction(versionOf)(db, path) === MIGRATIONS.length) return;
      db.pragma('journal_mode = WAL');
      return migrate.immediate();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
    }
  }
}

function versionOf(db: Database, path: string): number {
  const version = db.pragma('user_version', { simple: true }) as number;
  if (version > MIGRATIONS.length) {
    throw new StoreError(
      `the store ${path} is from a newer version of topside (schema ${version}; this one reads up to ${MIGRATIONS.length}); upgrade topside to use it`,
    );
  }
  const blank = version === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get();
  if (!blank && db.pragma('application_id', { simple: true }) !== APPLICATION_ID)
    throw new StoreError(`${path} is another program's database, not a topside store`);
  return version;
}

export function isBusy(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith('SQLITE_BUSY');
}

const CAUSES: [code: RegExp, cause: string][] = [
  [/FULL/, 'cannot be written: the disk is full'],
  [
    /IOERR_(WRITE|SHM|FSYNC|TRUNCATE)/,
    'cannot be written: the disk is full or failing, or a quota is reached',
  ],
  [/IOERR/, 'cannot be read'],
  [/READONLY|PERM/, 'cannot be written: it or its folder is read-only'],
  [/BUSY/, 'is locked by another program'],
  [/NOTADB/, 'is not a topside store'],
  [/CORRUPT/, 'is damaged; restore it from a backup'],
  [/CANTOPEN/, 'cannot be opened'],
];

function causeOf(error: unknown): string | undefined {
  return error instanceof Sqlite.SqliteError
    ? CAUSES.find(([code]) => code.test(error.code))?.[1]
    : undefined;
}

function describe(error: Error, path: string): string {
  return `the store ${path} ${causeOf(error) ?? 'cannot be opened'} (${error.message})`;
}

/** Trouble with the file or the disk as a `StoreError`; anything else as it is. */
export function asStoreError(error: unknown, path: string): unknown {
  return causeOf(error) ? new StoreError(describe(error as Error, path)) : error;
}

/** A connection's statements, each prepared on first use. */
export class Statements {
  private readonly prepared = new Map<string, Sqlite.Statement>();

  constructor(readonly db: Database) {}

  prepare<Row>(sql: string): Sqlite.Statement<unknown[], Row> {
    if (!this.prepared.has(sql)) this.prepared.set(sql, this.db.prepare(sql));
    return this.prepared.get(sql) as Sqlite.Statement<unknown[], Row>;
  }

  all<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.prepare<Row>(sql).all(...parameters);
  }

  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.prepare<Row>(sql).get(...parameters);
  }

  run(sql: string, ...parameters: unknown[]): Sqlite.RunResult {
    return this.prepare(sql).run(...parameters);
  }
}
