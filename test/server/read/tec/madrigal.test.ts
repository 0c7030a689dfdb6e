import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BinnedMaps } from '../../../../server/read/tec/bins.js';
import { MINUTE } from '../../../../shared/time.js';
import { fault } from '../../../support/faults.js';
import { recordsOf } from '../../../support/records.js';
import { workspace } from '../../store/import/fixtures.js';

const TEXT = readFileSync(fault('madrigal-tec.txt'), 'utf8');
const TEN = Date.UTC(2024, 2, 1, 10);
const node = (lat: number, lon: number) => (90 - lat) * 360 + lon + 180;

it('gives a bin its own value through its period, and those near it a larger error', async () => {
  const { load, store } = workspace();
  expect((await load('tec', TEXT)).bbox).toEqual([25, -33, 26, -30]);
  const [
    {
      before: { tec, rms },
    },
  ] = store.tecMapsAt(TEN + MINUTE);
  expect([tec[node(-33, 26)], tec[node(-30, 25)], tec[node(-35, 26)], tec[node(-37, 26)]]).toEqual([
    20,
    21,
    20,
    NaN,
  ]);
  expect(rms![node(-33, 26)]).toBeCloseTo(1.1, 5);
  expect(rms![node(-35, 26)]).toBeGreaterThan(2);
  expect([...store.tecMapsAt(TEN + 6 * MINUTE)]).toEqual([]);
});

it.each([
  ['2.00000e+01', '        nan', 'no TEC'],
  ['2.00000e+01', '0.00000e+00', 'no TEC'],
  ['  10   ', '  11   ', 'not between UT1_UNIX and UT2_UNIX'],
])('skips a row in which "%s" became "%s"', async (from, to, cause) => {
  const { series, skips } = await recordsOf(TEXT.replace(from, to));
  expect(series[0].maps[0].tec.filter((tec) => tec >= 0)).toEqual(Float32Array.of(21));
  expect(skips).toEqual([expect.stringContaining(cause)]);
});

it('hands maps on while a long table is still being read', () => {
  let maps = 0;
  const bins = new BinnedMaps(() => maps++);
  const add = (period: number) =>
    bins.add({ from: period, to: period + 1 }, { lat: 0, lon: 180, tec: 9, sigma: 1 }, 1);
  for (let row = 0; row < 1_500_000; row++) add(Math.floor(row / 100_000));
  expect(maps).toBe(4);
  expect(() => add(0)).toThrow('in order of time');
});
