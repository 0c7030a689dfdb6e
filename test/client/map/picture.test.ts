import { expect, it } from 'vitest';
import { nightSpan } from '../../../client/map/paint-guides.js';
import {
  cellAt,
  colourRange,
  exponentOf,
  extentOf,
  maskShares,
  roundRange,
} from '../../../client/map/picture.js';
import { gridGeometry } from '../../../shared/raster/grid.js';
import { STATUSES } from '../../../shared/reconstruction/status.js';
import { solarZenithAngle } from '../../../shared/fields/sun.js';

it('gives a constant or wholly masked field a range that colours can span', () => {
  expect(roundRange([2000, 2000])).toEqual([1900, 2100]);
  expect(roundRange([0, 0])).toEqual([-1, 1]);
  expect(roundRange(extentOf([NaN, NaN]))).toEqual([0, 1]);
  expect(roundRange(extentOf([15.2, NaN, 24.7]))).toEqual([15, 25]);
});

it('counts in a power of ten only where plain numbers would be long', () => {
  expect([exponentOf([600, 2000]), exponentOf([8e10, 1.5e11]), exponentOf([1e-4, 4e-3])]).toEqual([
    0, 11, -3,
  ]);
});

it('finds the cell at a place, and none outside the grid', () => {
  const geometry = gridGeometry([15, -36, 34, -21], 0.1);
  expect(cellAt(geometry, { lat: -35.99, lon: 15.15 })).toEqual([149, 1]);
  expect(cellAt(geometry, { lat: -20.99, lon: 20 })).toBeNull();
  expect(cellAt(gridGeometry([170, 0, -170, 10], 1), { lat: 9.5, lon: -175.5 })).toEqual([0, 14]);
});

it('centres the colours of a departure on zero, however their range was chosen', () => {
  expect(colourRange(true, 'day', [-12, 38])).toEqual([-40, 40]);
  expect(colourRange(true, 'day', [-60, 400])).toEqual([-100, 100]);
  expect(colourRange(true, 'day', [0, 0])).toEqual([-10, 10]);
  expect(colourRange(true, 'map', [-60, 400])).toEqual([-400, 400]);
  expect(colourRange(true, [-5, 25], null)).toEqual([-25, 25]);
});

it('gives the share of the cells that each reason masks', () => {
  const below = STATUSES.indexOf('below-peak');
  const raster = { values: Float32Array.of(1, NaN, NaN, 2), status: Uint8Array.of(0, below, below, 0) };
  expect(maskShares(raster)).toEqual([['below-peak', 0.5]]);
});

it.each(['2005-06-21T04:00Z', '2019-12-21T17:00Z'])(
  'has the Sun on the horizon at both ends of the night, and down between, at %s',
  (iso) => {
    const time = Date.parse(iso);
    const [dusk, dawn] = nightSpan(time, -35);
    for (const lon of [dusk, dawn]) expect(solarZenithAngle(time, -35, lon)).toBeCloseTo(90, 6);
    expect(solarZenithAngle(time, -35, (dusk + dawn) / 2)).toBeGreaterThan(110);
  },
);
