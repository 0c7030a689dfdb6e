import { expect, it } from 'vitest';
import { median } from '../../../../shared/median.js';
import { densityAt, emptySolution } from '../../../../shared/reconstruction/profiles/shape.js';
import { varying } from '../../../../shared/reconstruction/profiles/varying.js';
import { SOLVED, solveCell } from '../../../../shared/reconstruction/solve-cell.js';
import { IRI_TABLE, readIriTable } from '../../../accuracy/iri-table.js';
import { describeRealData, realData } from '../../../support/real-data.js';

it('has local scale heights far above the peak of H + gz for O+ and kH + z/2 for H+', () => {
  const solution = emptySolution();
  varying.solve(200, 700, 14, 300, solution);
  const { scaleHeight, gradient } = solution;
  const local = (ion: typeof varying.oxygenAt, z: number) =>
    1 / Math.log(ion(solution, z) / ion(solution, z + 1));
  expect(local(varying.oxygenAt, 3000) / (scaleHeight + gradient * 3000)).toBeCloseTo(1, 2);
  expect(local(varying.hydrogenAt, 100_000) / (14 * scaleHeight + 50_000)).toBeCloseTo(1, 2);
});

it('has no solution for more content than NmF2 all the way to the GPS orbit would hold', () => {
  expect(varying.solve(19_901, 700, 14, 300, emptySolution())).toBe(false);
  expect(varying.solve(19_000, 700, 14, 300, emptySolution())).toBe(true);
});

describeRealData('the varying shape across the IRI table', () => {
  it('is solved, positive and falling in every row, with a plasmasphere of the right order', () => {
    const solution = emptySolution();
    const faults = [];
    const atOrbit = [];
    const errors = [];
    for (const row of readIriTable(realData(IRI_TABLE))) {
      const { nmF2, hmF2, topsideTec, uth, dip } = row;
      if (solveCell(varying, nmF2, hmF2, topsideTec, uth, dip, solution) !== SOLVED) faults.push(row);
      const heights = [0, 10, 50, 100, 200, 400, 700, 1100, 1500, 3000, 6000, 12_000, 20_200 - hmF2];
      const ne = heights.map((z) => nmF2 * densityAt(varying, solution, z));
      if (!ne.every((value, i) => value > 0 && (i === 0 || value < ne[i - 1]))) faults.push(row);
      atOrbit.push(ne.at(-1)!);
      for (let i = 3; i <= 8; i++) errors.push(Math.abs(ne[i] / row[`ne${heights[i]}`] - 1));
    }
    expect(faults).toEqual([]);
    expect(atOrbit).toHaveLength(80_000);
    // 1 to 3,000 per cm^3: from the trough outside the plasmapause to a well-filled plasmasphere.
    expect(atOrbit.filter((ne) => ne < 1e6 || ne > 3e9)).toEqual([]);
    expect(median(errors)).toBeLessThan(0.2);
  });
});
