import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importPaths, removeImport } from '../../../../server/store/import/import.js';
import type { Store } from '../../../../server/store/store.js';
import { HOUR } from '../../../../shared/time.js';
import { NOON, workspace } from './fixtures.js';

const find = (store: Store, code: string) => store.stations().find((station) => station.code === code);
const TABLE = 'station,time,tec\nNEW1,2019-04-05T12:00:00Z,20\n';
const LIST = 'code,name,lat,lon\nNEW1,Somewhere,-20,30\n';

it('skips an unknown station without a position, and fails a file of nothing else', async () => {
  const { add } = workspace();
  const unknown = { station: 'NEW1', tec: 20 };
  expect(await add({ foF2: 5 }, unknown)).toMatchObject({ stored: 1, skipped: 1, reasons: [{ lines: [2] }] });
  expect((await add(unknown)).error).toMatch(/line 1: station NEW1 is unknown.*station list/);
});

it('takes a position from any line of the file, and infers the kind from what is measured', async () => {
  const { add, store } = workspace();
  const report = await add(
    { station: 'NEW1', tec: 20 },
    { station: 'NEW1', tec: 21, time: NOON + HOUR, lat: 60, lon: 350 },
    { station: 'NEW2', foF2: 5, lat: -20, lon: 30 },
  );
  expect(report).toMatchObject({ stored: 3, stations: ['NEW1', 'NEW2'] });
  expect(find(store, 'NEW1')).toMatchObject({ kind: 'gnss', lat: 60, lon: -10 });
  expect(find(store, 'NEW2')!.kind).toBe('ionosonde');
});

it.each([true, false])('uses a station list that comes after its table (dry run: %s)', async (dryRun) => {
  const { write, folder, store } = workspace();
  write('data/a.csv', TABLE);
  write('data/z.csv', LIST);
  const { files } = await importPaths(store, [join(folder, 'data')], { dryRun });
  expect(files).toMatchObject([{ stored: 1 }, { stored: 1, skipped: 0 }]);
  expect(store.isEmpty()).toBe(dryRun);
});

it('keeps a position that observations rest on when its list is removed', async () => {
  const { load, store } = workspace();
  await load('list.csv', LIST);
  await load('table.csv', TABLE);
  await removeImport(store, 1);
  expect(find(store, 'NEW1')).toMatchObject({ lat: -20, lon: 30 });
  await removeImport(store, 2);
  expect(find(store, 'NEW1')).toBeUndefined();
});

it('accepts a rounded position, and skips one far from a station that has data', async () => {
  const { add, store } = workspace();
  await add({ foF2: 5 });
  const report = await add(
    { foF2: 6, lat: -33.2, lon: 26.6 },
    { foF2: 7, time: NOON + HOUR, lat: -26, lon: 28 },
  );
  expect(report).toMatchObject({
    replaced: 1,
    reasons: [{ reason: expect.stringMatching(/30 km from/), lines: [2] }],
  });
  expect(find(store, 'GR13L')!.lat).toBeCloseTo(-33.3, 0);
});

it('follows a file over the built-in list, and says so, unless the position looks mistyped', async () => {
  const { add, store } = workspace();
  for (const [lat, lon] of [
    [33.3, 26.5],
    [26.5, -33.3],
  ])
    expect((await add({ foF2: 5, lat, lon })).error).toMatch(/check the signs/);
  expect((await add({ foF2: 5, lat: -26, lon: 28 })).warnings).toEqual([
    "Station GR13L is moved from -33.3, 26.5 to this file's -26, 28.",
  ]);
  expect(find(store, 'GR13L')).toMatchObject({ name: 'Grahamstown', lat: -26 });
});

it('lets a station list move a station, until the list is removed', async () => {
  const { add, load, store } = workspace();
  await add({ station: 'NEW1', tec: 20, lat: -30, lon: 25 });
  const report = await load('list.csv', LIST);
  expect(report.replaced).toBe(1);
  expect(report.warnings.join()).toMatch(/NEW1 is moved .* with its stored observations/);
  expect(find(store, 'NEW1')).toMatchObject({ name: 'Somewhere', lat: -20 });
  await removeImport(store, report.importId!);
  expect(find(store, 'NEW1')).toMatchObject({ name: '', lat: -30 });
});

it("skips an ionosonde's TEC, or says so where its code leaves a doubt", async () => {
  const { add, store } = workspace();
  const [known, doubtful] = [
    { station: 'TR169', lat: 69.6, lon: 19.2 },
    { station: 'MINE', lat: -30, lon: 25 },
  ];
  await add({ ...known, foF2: 5 }, { ...doubtful, foF2: 5 });
  const report = await add({ station: 'TR169', tec: 20 }, { station: 'MINE', tec: 20 });
  expect(report).toMatchObject({
    reasons: [{ lines: [1] }],
    warnings: [expect.stringMatching(/MINE .* GNSS TEC/)],
  });
  expect(store.latestOf('TR169', NOON)).not.toHaveProperty('tec');
});

it('skips the TEC of a station that a list calls an ionosonde', async () => {
  const { load } = workspace();
  await load('list.csv', 'code,kind,lat,lon\nNEW1,ionosonde,-20,30\n');
  expect((await load('table.csv', TABLE)).error).toMatch(/own TEC is not GNSS TEC/);
});

it('keeps a code that a spreadsheet would run as text, through a dump and back', async () => {
  const [first, second] = [workspace(), workspace()];
  await first.add({ station: '=SUM(1,2)', tec: 20, lat: -30, lon: 25 });
  expect(first.dump()).toBe(
    `station,time,lat,lon,tec,foF2,hmF2,bottomsideTec,uth\n"'=SUM(1,2)",2019-04-05T12:00:00Z,-30,25,20,,,,\n`,
  );
  await second.load('dump.csv', first.dump());
  expect(second.dump()).toBe(first.dump());
});
