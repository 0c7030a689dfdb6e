import { readFileSync } from 'node:fs';
import { fileFromBytes } from '../../server/read/unpack/bytes.js';
import type { MeasuredProfile } from '../../server/read/densities/measured.js';
import { profilesIn } from '../../server/read/densities/registry.js';
import { densityAt, emptySolution, type ProfileShape } from '../../shared/reconstruction/profiles/shape.js';
import { SOLVED, solveCell } from '../../shared/reconstruction/solve-cell.js';

/** Within the folder of public data. */
export const CASES = 'cosmic/cases.csv';

/** A measured profile that brings all of its inputs. */
export type Case = Required<MeasuredProfile>;

export async function readCases(path: string): Promise<Case[]> {
  return (await profilesIn(fileFromBytes(path, readFileSync(path)))) as Case[];
}

/** The case's Ne as a function of altitude: NaN where the shape has no solution. */
export function solveCase(
  shape: ProfileShape,
  { nmF2, hmF2, topsideTec, uth, dip }: Case,
): (altitude: number) => number {
  const solution = emptySolution();
  const solved = solveCell(shape, nmF2, hmF2, topsideTec, uth, dip, solution) === SOLVED;
  return (altitude) => (solved ? nmF2 * densityAt(shape, solution, altitude - hmF2) : NaN);
}

/** model / measured - 1 at each of the case's altitudes. */
export function errorsOf(shape: ProfileShape, each: Case): number[] {
  const density = solveCase(shape, each);
  return each.samples.map(({ altitude, ne }) => density(altitude) / ne - 1);
}
