import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importRecords, listImports, removeImport } from '../../../server/store/import/import.js';
import { NotFoundError } from '../../../shared/errors.js';
import { DAY, HOUR } from '../../../shared/time.js';
import { NOON, ionexText, workspace } from './import/fixtures.js';

it('merges files quantity by quantity, and the later one wins', async () => {
  const { add, atNoon } = workspace();
  const station = 'SUTH';
  await add({ station, tec: 20, tecSigma: 1, foF2: 6 });
  expect(await add({ station, uth: 900 })).toMatchObject({ stored: 1, replaced: 0 });
  expect(atNoon(station)).toMatchObject({ tec: 20, tecSigma: 1, foF2: 6, uth: 900 });
  expect(await add({ station, tec: 25 })).toMatchObject({ stored: 0, replaced: 1 });
  expect(atNoon(station)).toEqual({ station, time: NOON, tec: 25, foF2: 6, uth: 900 });
});

it('keeps a manual scaling over a later automatic one, and says so', async () => {
  const { add, atNoon, store } = workspace();
  const manual = await add({ foF2: 6, confidence: 999 });
  expect((await add({ foF2: 7, confidence: 100 })).reasons[0].reason).toMatch(/better scaling/);
  expect(atNoon()).toMatchObject({ foF2: 6, confidence: 999 });
  await removeImport(store, manual.importId!);
  expect(atNoon()).toMatchObject({ foF2: 7, confidence: 100 });
});

it('gives a copy without a score the worst score of the soundings that it repeats', async () => {
  const { add, atNoon } = workspace();
  await add({ foF2: 6, confidence: 10 });
  await add({ foF2: 6, confidence: 999 });
  await add({ foF2: 6, hmF2: 500 });
  expect(atNoon()).not.toHaveProperty('hmF2');
});

it('never lets a value of low confidence pass as trusted', async () => {
  const { add, atNoon } = workspace();
  await add({ foF2: 3, hmF2: 500, confidence: 5 });
  await add({ foF2: 3 }, { uth: 900 });
  expect(atNoon()).toMatchObject({ foF2: 3, confidence: 5 });
  await add({ foF2: 6, confidence: 80 });
  await add({ foF2: 2, hmF2: 450, confidence: 10 });
  expect(atNoon()).toEqual({ station: 'GR13L', time: NOON, foF2: 6, uth: 900, confidence: 80 });
});

it('joins the records of one file for one time, and reports repeats and conflicts by line', async () => {
  const { add, atNoon } = workspace();
  const report = await add({ foF2: 6 }, { hmF2: 250 }, { foF2: 6 }, { foF2: 7 });
  expect(report).toMatchObject({ stored: 1, skipped: 2, reasons: [{ lines: [3] }, { lines: [4] }] });
  expect(atNoon()).toMatchObject({ foF2: 7, hmF2: 250 });
});

it('changes nothing when a file comes again, even after another has overridden it', async () => {
  const { add, atNoon, store } = workspace();
  await add({ foF2: 6 });
  await add({ foF2: 7 });
  const revision = store.revision();
  expect(await add({ foF2: 6 })).toMatchObject({
    outcome: 'unchanged',
    importId: null,
    replaced: 0,
    notes: [expect.stringMatching(/import 1; later imports override 1/)],
  });
  expect([store.revision(), listImports(store).length, atNoon().foF2]).toEqual([revision, 2, 7]);
});

it('keeps a value that a later import also brought when the first is removed', async () => {
  const { add, store } = workspace();
  await add({ foF2: 6 }, { foF2: 5, time: NOON + HOUR });
  expect(await add({ foF2: 6 })).toMatchObject({ outcome: 'unchanged', importId: 2 });
  await removeImport(store, 1);
  expect(store.observationsBetween(0, NOON + DAY)).toEqual([{ station: 'GR13L', time: NOON, foF2: 6 }]);
  await expect(removeImport(store, 1)).rejects.toThrow(NotFoundError);
});

const record = fc.record(
  {
    station: fc.constantFrom('SUTH', 'HRAO'),
    time: fc.constantFrom(NOON, NOON + DAY + 500),
    foF2: fc.constantFrom(4, 5.123456789),
    hmF2: fc.constantFrom(250, 300),
    tec: fc.constantFrom(10, 20),
    tecSigma: fc.constant(0.5),
    b0: fc.constant(80),
    confidence: fc.constantFrom(-1, 10, 80, 999),
  },
  { requiredKeys: ['station', 'time'] },
);
const files = fc.array(fc.array(record, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });

it('is, after any removals, as if those files had never been imported', async () => {
  await fc.assert(
    fc.asyncProperty(files, fc.shuffledSubarray([0, 1, 2, 3, 4]), async (contents, removals) => {
      const [all, rest] = [workspace(), workspace()];
      const ids: (number | null)[] = [];
      for (const records of contents) ids.push((await all.add(...records)).importId);
      for (const index of removals) if (ids[index]) await removeImport(all.store, ids[index]);
      for (const [index, records] of contents.entries())
        if (ids[index] && !removals.includes(index)) await rest.add(...records);
      expect(all.dump()).toBe(rest.dump());
      expect(all.store.coverage()).toEqual(rest.store.coverage());
    }),
    { numRuns: 30 },
  );
});

it('gives the same dump after its dump is imported, into a new store or itself', async () => {
  await fc.assert(
    fc.asyncProperty(files, async (contents) => {
      const [first, second] = [workspace(), workspace()];
      for (const records of contents) await first.add(...records);
      const dump = first.dump();
      for (const target of [second, first]) {
        await target.load('dump.csv', dump);
        expect(target.dump()).toBe(dump);
      }
    }),
    { numRuns: 40 },
  );
});

it('prefers final maps to rapid and predicted ones, and then goes by centre', async () => {
  const { load, store } = workspace();
  const names = ['c1pg0950.19i', 'jplg0950.19i', 'igrg0950.19i', 'mine', 'codg0950.19i'];
  for (const name of names) await load(name, ionexText());
  expect([...store.tecMapsAt(NOON)].map(({ name }) => names.indexOf(name))).toEqual([4, 1, 2, 3, 0]);
  expect([...store.tecMapsAt(NOON + DAY)]).toEqual([]);
});

it('gives midnight to the day that starts there, and brings back replaced maps', async () => {
  const { load, store } = workspace();
  const first = (time: number) => [...store.tecMapsAt(time)][0];
  await load('codg0960.19i', ionexText({ day: 6 }));
  await load('codg0950.19i', ionexText());
  expect(first(NOON + 12 * HOUR).name).toBe('codg0960.19i');
  const revised = await load('codg0950.19i', ionexText({ value: () => 555 }));
  expect([revised.replaced, first(NOON).before.tec[0]]).toEqual([3, 55.5]);
  await removeImport(store, revised.importId!);
  expect(first(NOON).before.tec[0]).toBe(10);
});

it('takes the newest solar flux of each day, and skips an impossible one', async () => {
  const { store } = workspace();
  const add = (...values: number[]) =>
    importRecords(store, 'flux', 'test', (sink) =>
      values.forEach((f107, day) => sink.solarFlux(day * DAY, f107)),
    );
  const flux = () => store.solarFluxBetween(0, DAY).map(({ f107 }) => f107);
  await add(70, 80);
  expect(await add(75, 0)).toMatchObject({ replaced: 1, skipped: 1 });
  expect(flux()).toEqual([75, 80]);
  await removeImport(store, 2);
  expect(flux()).toEqual([70, 80]);
});
