import { expect, it } from 'vitest';
import { planGrid, type GridChoice } from '../../../client/exports/grid-plan.js';

const limits = { uploadBytes: 0, cells: 4e6, altitudes: 100, values: 1e7 };
const choice: GridChoice = {
  format: 'tif',
  layer: 'ne',
  altitudes: '300:1000:100',
  bbox: '15, -36, 34, -21',
  step: '0.1',
};

it('counts four bytes a value, and one band where the layer has no altitude', () => {
  expect(planGrid(choice, limits).size).toBe('190 × 150 cells, 8 bands: about 915 kB');
  expect(planGrid({ ...choice, layer: 'uth', altitudes: 'junk' }, limits).size).toContain('1 band:');
});

it.each([
  [{ altitudes: '450 800' }, /altitudes/],
  [{ altitudes: '1:500:1' }, /limit of 100/],
  [{ step: '' }, /step/],
  [{ step: '0.01' }, /22,800,000 values/],
  [{ bbox: '15,-36,34' }, /bbox/],
])('refuses %o and names the cause', (change, cause) => {
  expect(() => planGrid({ ...choice, ...change }, limits)).toThrow(cause);
});
