import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importRecords } from '../../../server/store/import/import.js';
import type { Period } from '../../../server/store/archive.js';
import { decodeMap, encodeMap } from '../../../server/store/map-codec.js';
import { addPeriod } from '../../../server/store/periods.js';
import { openStore } from '../../../server/store/store.js';
import { DAY, HOUR, MINUTE } from '../../../shared/time.js';
import { NOON, ionexText, workspace } from './import/fixtures.js';

it('reads a range across midnight by time, with both ends and without profiles', async () => {
  const { add, store } = workspace();
  const bottomside = { altitudes: [100, 250], ne: [1e10, 4e11] };
  await add(
    { foF2: 4, time: NOON + DAY },
    { foF2: 5, station: 'HE13N', time: NOON + HOUR },
    { hmF2: 250, bottomsideTec: 3, bottomside },
    { foF2: 7, time: NOON - 1 },
    { foF2: 8, time: NOON + DAY + 1 },
  );
  expect(store.observationsBetween(NOON, NOON + DAY)).toEqual([
    { station: 'GR13L', time: NOON, hmF2: 250, bottomsideTec: 3 },
    { station: 'HE13N', time: NOON + HOUR, foF2: 5 },
    { station: 'GR13L', time: NOON + DAY, foF2: 4 },
  ]);
  expect(store.observationsOf('GR13L', NOON, NOON)[0].bottomside).toEqual(bottomside);
  expect(store.observationsBetween(-Infinity, Infinity)).toHaveLength(5);
});

it("finds a station's newest record, however old", async () => {
  const { add, store } = workspace();
  await add(
    { foF2: 4, time: NOON - 900 * DAY },
    { foF2: 5 },
    { foF2: 6, station: 'HE13N', time: NOON - DAY },
  );
  const latest = (time: number) => store.latestOf('GR13L', time)?.foF2;
  expect([NOON + 99 * DAY, NOON, NOON - 1, NOON - 901 * DAY].map(latest)).toEqual([5, 5, 4, undefined]);
});

it('counts as coverage what can reach the map, anywhere on Earth', async () => {
  const { add, load, store } = workspace();
  const gnss = { station: 'NEW', lat: -30, lon: 25, tec: 20 };
  await add(
    gnss,
    { ...gnss, time: NOON + 121 * MINUTE },
    { foF2: 5 },
    { foF2: 5, confidence: 5, time: NOON + HOUR },
  );
  await add({ ...gnss, time: NOON + HOUR }, { station: 'FAR', lat: 60, lon: 20, tec: 9, time: NOON + DAY });
  await load('south', ionexText());
  await load('north', ionexText({ day: 9, latitudes: [60, 50, 40] }));
  expect(store.coverage()).toEqual({
    gnss: [
      { from: NOON, to: NOON + HOUR },
      { from: NOON + 121 * MINUTE, to: NOON + 121 * MINUTE },
      { from: NOON + DAY, to: NOON + DAY },
    ],
    ionosonde: [{ from: NOON, to: NOON }],
    ionex: [
      { from: NOON - 12 * HOUR, to: NOON + 12 * HOUR },
      { from: NOON + 84 * HOUR, to: NOON + 108 * HOUR },
    ],
  });
});

it('builds the same periods from times in any order', () => {
  fc.assert(
    fc.property(
      fc.array(
        fc.nat(60).map((step) => step * 20 * MINUTE),
        { maxLength: 30 },
      ),
      (times) => {
        const periods: Period[] = [];
        for (const time of times) addPeriod(periods, time, time);
        const sorted = times.toSorted((a, b) => a - b);
        expect(periods.map(({ from }) => from)).toEqual(
          sorted.filter((time, i) => !(time - sorted[i - 1] <= HOUR)),
        );
        expect(periods.map(({ to }) => to)).toEqual(
          sorted.filter((time, i) => !(sorted[i + 1] - time <= HOUR)),
        );
      },
    ),
  );
});

it('loses nothing of a map that it packs', () => {
  const decimal = fc.oneof(
    fc.integer({ min: -40_000, max: 40_000 }).map((count) => count / 10),
    fc.constant(NaN),
  );
  fc.assert(
    fc.property(fc.oneof(fc.array(decimal), fc.array(fc.float({ min: 0, max: 500 }))), (numbers) => {
      const values = Float32Array.from(numbers);
      expect([...decodeMap(encodeMap(values))]).toEqual([...values]);
    }),
  );
});

it('opens and reads during an import, and sees the file only once it is whole', async () => {
  const { store } = workspace();
  const revision = store.revision();
  await importRecords(store, 'a', 'test', (sink) => {
    sink.observation({ station: 'GR13L', time: NOON, foF2: 5 }, 1);
    const other = openStore(store.path);
    for (const reader of [store, other])
      expect([reader.isEmpty(), reader.revision()]).toEqual([true, revision]);
    other.close();
  });
  expect(store.observationsBetween(NOON, NOON)).toHaveLength(1);
  expect(store.revision()).not.toBe(revision);
  expect(workspace().store.revision()).not.toBe(revision);
});

it('lets imports in one thread take turns', async () => {
  const { store } = workspace();
  let waits = 0;
  const slow = (foF2: number) =>
    importRecords(
      store,
      'a',
      'test',
      async (sink) => {
        await new Promise(setImmediate);
        sink.observation({ station: 'GR13L', time: NOON, foF2 }, 1);
      },
      { onWait: () => waits++ },
    );
  expect(await Promise.all([slow(5), slow(6)])).toMatchObject([{ stored: 1 }, { replaced: 1 }]);
  expect(waits).toBe(1);
});

it.each([
  ['a newer store', 'PRAGMA user_version = 999', /newer version/],
  ["another program's database", 'CREATE TABLE mine (a)', /another program/],
])('refuses %s untouched', (_, statement, cause) => {
  const path = join(workspace().folder, 'other.db');
  new Sqlite(path).exec(statement).close();
  const before = readFileSync(path);
  expect(() => openStore(path)).toThrow(cause);
  expect(readFileSync(path).equals(before)).toBe(true);
});

it('refuses a data file or a folder named as the store', () => {
  const { write, folder } = workspace();
  const path = write('table.csv', 'station,time,tec\n');
  expect(() => openStore(path)).toThrow(/not a topside store/);
  expect(readFileSync(path, 'utf8')).toBe('station,time,tec\n');
  expect(() => openStore(folder)).toThrow(/cannot be opened/);
});
