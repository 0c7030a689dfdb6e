import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { listImports } from '../../../server/store/import/import.js';
import { type Store, openStore } from '../../../server/store/store.js';
import { longTable, workspace } from './import/fixtures.js';
import { BIN, topside } from '../../support/cli.js';

/** Rows as the file has them, whether or not anything refers to them. */
function census(store: Store) {
  expect(store.sql.db.pragma('integrity_check', { simple: true })).toBe('ok');
  const counts = store.sql.all<{ station: string; rows: number }>(
    'SELECT station, count(*) AS rows FROM observations GROUP BY station',
  );
  return Object.fromEntries(counts.map(({ station, rows }) => [station, rows]));
}

/** Long codes make long rows, so that a short file outgrows SQLite's cache and reaches the disk before its commit. */
const BULKY = 'B'.repeat(64);
const ROWS = 200_000;

it('is whole after an import is killed with uncommitted rows on the disk', async () => {
  const { load, write, store } = workspace();
  await load('first.csv', longTable('FIRST', 10));
  const table = write('big.csv', longTable(BULKY, 2 * ROWS));
  const child = spawn(process.execPath, [BIN, 'import', table, '--db', store.path]);
  const closed = once(child, 'close');
  while (child.exitCode === null && statSync(`${store.path}-wal`).size < 1e6) await sleep(2);
  expect(census(store)).toEqual({ FIRST: 10 });
  child.kill('SIGKILL');
  expect((await closed)[1]).toBe('SIGKILL');
  store.close();

  expect((await topside(['import', write('next.csv', longTable('NEXT', 5)), '--db', store.path])).code).toBe(
    0,
  );
  const reopened = openStore(store.path);
  expect([census(reopened), listImports(reopened).length]).toEqual([{ FIRST: 10, NEXT: 5 }, 2]);
  reopened.close();
});

it('holds only whole files wherever an import of many is killed', async () => {
  const { write, folder } = workspace();
  const tables = Array.from({ length: 12 }, (_, index) =>
    write(`${index}.csv`, longTable(`S${index}`, 2000)),
  );
  for (const delay of [0, 3, 7, 12, 20, 35]) {
    const db = join(folder, `${delay}.db`);
    const child = spawn(process.execPath, [BIN, 'import', ...tables, '--db', db]);
    const closed = once(child, 'close');
    await once(child.stdout, 'data');
    await sleep(delay);
    child.kill('SIGKILL');
    await closed;
    const store = openStore(db);
    expect(listImports(store).length).toBeGreaterThan(0);
    expect(Object.values(census(store))).toEqual(listImports(store).map(() => 2000));
    store.close();
  }
});

it.each([
  ['at the commit', 20_000],
  ['in the middle of the file', ROWS],
])('is whole, and says why, when there is no room %s', async (_, rows) => {
  const { load, write, store } = workspace();
  await load('first.csv', longTable('FIRST', 10));
  const table = write('big.csv', longTable(BULKY, rows));
  // A limit on file size makes the system refuse writes, as a full disk does, and needs no privileges.
  const command = [
    '-c',
    'ulimit -f 1000; exec "$@"',
    'sh',
    process.execPath,
    BIN,
    'import',
    write('small.csv', longTable('SMALL', 5)),
    table,
    '--db',
    store.path,
  ];
  const run = spawnSync('sh', command, { encoding: 'utf8' });
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^topside: .*the disk is full.*up to .*small.csv \(1\) were stored[^\n]*\n$/,
    ),
  });
  expect(census(store)).toEqual({ FIRST: 10, SMALL: 5 });
  expect(statSync(`${store.path}-wal`).size).toBe(0);
  expect((await load('next.csv', longTable('NEXT', 5))).stored).toBe(5);
});

it('stores every file once when several importers start at once on a new store', async () => {
  const { write, folder } = workspace();
  const db = join(folder, 'new', 'shared.db');
  const [a, b] = ['A', 'B'].map((station) => write(station, longTable(station, 20_000)));
  const runs = await Promise.all(
    [[a, b], [b, a], [a]].map((paths) => topside(['import', ...paths, '--db', db])),
  );
  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
  const store = openStore(db);
  expect([census(store), listImports(store).length]).toEqual([{ A: 20_000, B: 20_000 }, 2]);
  store.close();
});
