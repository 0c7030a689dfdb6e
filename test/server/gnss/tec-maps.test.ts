// The made-up receiver sees 20 TECU for two hours, which leaves its level unsure by some 4 TECU.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { TecOptions } from '../../../server/library/tec-types.js';
import { tec } from '../../../server/library/tec.js';
import { importPaths } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';
import { fault } from '../../support/faults.js';
import { scratch } from '../../support/scratch.js';
import { fixed, labelled, lines } from './support/files.js';

const folder = scratch();

function map(name: string, tecu: number) {
  const epoch = (hour: number, label: string) =>
    labelled([2024, 3, 1, hour, 0, 0].map((part) => fixed(part, 6)).join(''), label);
  const maps = [8, 10, 12].map((hour, index) => [
    labelled(fixed(index + 1, 6), 'START OF TEC MAP'),
    epoch(hour, 'EPOCH OF CURRENT MAP'),
    ...[-20, -40].flatMap((lat) => [
      labelled(`  ${fixed(lat, 6, 1)}-180.0 180.0 180.0 450.0`, 'LAT/LON1/LON2/DLON/H'),
      fixed(10 * tecu, 5).repeat(3),
    ]),
    labelled(fixed(index + 1, 6), 'END OF TEC MAP'),
  ]);
  const header = [
    labelled('     1.0            IONOSPHERE MAPS     GPS', 'IONEX VERSION / TYPE'),
    epoch(8, 'EPOCH OF FIRST MAP'),
    labelled('     3', '# OF MAPS IN FILE'),
    labelled('   -20.0 -40.0 -20.0', 'LAT1 / LAT2 / DLAT'),
    labelled('  -180.0 180.0 180.0', 'LON1 / LON2 / DLON'),
    labelled('', 'END OF HEADER'),
  ];
  writeFileSync(join(folder, name), lines(header, ...maps));
  return join(folder, name);
}

const FILES = ['test0610.24o', 'orbits.sp3', 'satellites-only.bia'].map(fault);
async function run(options: Partial<TecOptions>, db = join(folder, 'absent.db')) {
  const { values, stations, warnings } = await tec({ observations: FILES, ...options }, { db });
  expect(warnings).toEqual([]);
  return { ...values[12], maps: stations[0].tecMaps };
}
const FINAL = map('igsg0610.24i', 24);

it('draws a lone station part of the way to a given map, and says so', async () => {
  const [alone, drawn] = [await run({}), await run({ biases: FINAL })];
  expect(drawn.maps).toEqual([FINAL]);
  expect(drawn.tec).toBeGreaterThan(20.5);
  expect(drawn.tec).toBeLessThan(22);
  expect(drawn.tecSigma).toBeLessThan(alone.tecSigma);
  expect(existsSync(join(folder, 'absent.db'))).toBe(false);
});

it('is hardly moved by a map that is far off', async () => {
  expect((await run({ biases: map('codg0610.24i', 80) })).tec).toBeLessThan(21);
});

it.each([
  ['it is told not to', { biases: FINAL, map: false }],
  ['the map is a prediction', { biases: map('c1pg0610.24i', 24) }],
  [
    'the bias is published',
    { biases: FINAL, observations: [...FILES.slice(0, 2), fault('with-receiver.bia')] },
  ],
])('uses no map where %s', async (_, options) => {
  expect(await run(options)).toMatchObject({ tec: 20, maps: [] });
});

it('uses a stored map in the same way, in an import too', async () => {
  const store = openStore(join(folder, 'maps.db'));
  try {
    await importPaths(store, [FINAL]);
    const [given, stored] = [await run({ biases: FINAL }), await run({}, store.path)];
    expect(stored).toEqual({ ...given, maps: ['igsg0610.24i'] });
    const { files } = await importPaths(store, FILES);
    expect(files.at(-1)!.notes).toContainEqual(expect.stringContaining('not independent of that map'));
    expect(store.latestOf('TEST', Date.parse(given.time))!.tec).toBeCloseTo(given.tec, 2);
  } finally {
    store.close();
  }
});
