import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { dumpCsv } from '../../../server/store/dump.js';
import { importFile, importPaths, importRecords, listImports } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import { HOUR, MINUTE } from '../../../shared/time.js';
import { fault } from '../../support/faults.js';
import { scratch } from '../../support/scratch.js';

const FIXTURE = join(import.meta.dirname, '../../fixtures/store-0.1');
const TEN = Date.UTC(2024, 2, 1, 10);

function oldFile() {
  const path = join(scratch(), 'old.db');
  writeFileSync(path, gunzipSync(readFileSync(join(FIXTURE, 'store.db.gz'))));
  return path;
}

function oldStore() {
  const store = openStore(oldFile());
  onTestFinished(() => store.close());
  return store;
}

it('opens a store of release 0.1 whole, with IGS names as their stations', () => {
  const store = oldStore();
  const before = readFileSync(join(FIXTURE, 'dump.csv'), 'utf8');
  expect([...dumpCsv(store.path)].join('')).toBe(before.replace('HRAO00ZAF', 'HRAO'));
  expect(listImports(store)).toHaveLength(10);
  expect(store.solarFluxBetween(0, Infinity)).toHaveLength(81);
  expect(store.sql.db.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(store.sql.db.pragma('foreign_key_check')).toEqual([]);
});

it('joins its single maps, ranks its model last and leaves out its radio burst', () => {
  const store = oldStore();
  const maps = [...store.tecMapsAt(TEN + 5 * MINUTE)].map((pair) => [pair.product, pair.after.tec[4]]);
  expect(maps).toEqual([
    ['unknown', 20],
    ['predicted', 20],
    ['model', 35],
  ]);
  expect(new Set(store.solarFluxBetween(0, Infinity).map(({ f107 }) => f107))).toEqual(new Set([100]));
});

it('leaves the store as it was when the migration fails at its end', () => {
  const path = oldFile();
  const db = new Sqlite(path);
  onTestFinished(() => void db.close());
  db.exec("CREATE TRIGGER stop BEFORE UPDATE ON periods BEGIN SELECT RAISE(ABORT, 'stopped'); END");
  const schema = () => db.prepare('SELECT sql FROM sqlite_schema').pluck().all();
  const before = schema();
  expect(() => openStore(path)).toThrow(/stopped/);
  expect([db.pragma('user_version', { simple: true }), schema()]).toEqual([1, before]);
});

it('never prunes what the old store holds', async () => {
  expect(await oldStore().prune(Infinity)).toBe(0);
});

it('replaces the old reading of each file that is imported again', async () => {
  const store = oldStore();
  const again = ['level55.SAO', 'ckmg0610.24i', 'mine061-2024-03-01.Std'].map(fault);
  await importPaths(store, [...again, join(FIXTURE, 'table.csv')]);
  expect(store.latestOf('GR13L', TEN)).toMatchObject({ foF2: 4.2, confidence: 10 });
  expect([...store.tecMapsAt(TEN)].filter(({ name }) => name.startsWith('ckmg'))).toHaveLength(1);
  expect(store.latestOf('MINE', Infinity)).toBeUndefined();
  // The later row's latitude is "(25.89)".
  expect(store.observationsOf('SUTH', 0, Infinity)).toEqual([{ station: 'SUTH', time: TEN - HOUR, tec: 28 }]);
});

it('replaces computed TEC, even at times that the new result leaves out', async () => {
  const store = oldStore();
  const record = { station: 'TEST', time: TEN - HOUR, tec: 20 };
  const report = await importRecords(store, 'test0610.24o', 'RINEX', (sink) => sink.observation(record, 1));
  expect(report.notes).toEqual([expect.stringContaining('replaces import 10')]);
  expect(store.observationsOf('TEST', 0, Infinity)).toEqual([record]);
});

it('keeps an old import when another file only has its name', async () => {
  const store = oldStore();
  const other = join(scratch(), 'other');
  writeFileSync(other, 'station,time,uth\nSUTH,2024-03-01T09:00Z,900\nHE13N,2024-03-01T10:00Z,900\n');
  await importFile(store, other, 'table.csv');
  expect(store.latestOf('SUTH', TEN - HOUR)).toMatchObject({ tec: 28, uth: 900 });
});
