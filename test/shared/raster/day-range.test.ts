import { describe, expect, it } from 'vitest';
import { dayRange } from '../../../shared/raster/day-range.js';
import type { FieldValues } from '../../../shared/raster/lattice.js';
import { testLattice } from '../../support/plane-lattice.js';

const day = (quiet: Partial<FieldValues>, ...hours: Partial<FieldValues>[]) =>
  hours.map((values) => ({ lattice: testLattice(() => values), baseline: testLattice(() => quiet) }));

describe("a layer's range over a day", () => {
  const storm = day({ tec: 20 }, { tec: 30, tecSigma: 2 }, { tec: 50, tecSigma: 2 });

  it('holds every hour, and the quiet day', () => {
    expect(dayRange(storm, { layer: 'tec', profile: 'epstein' })).toEqual({ low: 20, high: 50, sigma: 2 });
  });

  it('is centred on zero for a comparison', () => {
    const range = dayRange(storm, { layer: 'tec', profile: 'epstein', compare: true });
    expect(range).toEqual({ low: -150, high: 150, sigma: 10 });
  });

  it('is never narrower than one sigma either way', () => {
    const samples = day({ uth: 1070 }, { uth: 1010, uthSigma: 213 }, { uth: 1130, uthSigma: 213 });
    expect(dayRange(samples, { layer: 'uth', profile: 'epstein' })).toEqual({
      low: 857,
      high: 1283,
      sigma: 213,
    });
  });

  it('is null for a layer that is masked all day', () => {
    expect(dayRange(storm, { layer: 'ne', altitude: 100, profile: 'epstein' })).toBeNull();
  });
});
