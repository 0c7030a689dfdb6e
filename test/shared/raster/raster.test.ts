import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellCentre, DEFAULT_BBOX, gridGeometry } from '../../../shared/raster/grid.js';
import { sampleLattice } from '../../../shared/raster/lattice.js';
import { LAYER_NAMES, type LayerName } from '../../../shared/raster/layers.js';
import {
  PROFILE_NAMES,
  type ProfileName,
  SHAPE_NAMES,
} from '../../../shared/reconstruction/profiles/shape.js';
import { blocksOf, gridAxes } from '../../../shared/raster/axes.js';
import { computeCells } from '../../../shared/raster/cells.js';
import { computeRaster } from '../../../shared/raster/raster.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';
import { inputsFromFields } from '../../../shared/raster/profile-inputs.js';
import { STATUSES } from '../../../shared/reconstruction/status.js';
import { testLattice } from '../../support/plane-lattice.js';

const geometry = gridGeometry(DEFAULT_BBOX, 0.7);
const centre = (cell: number) =>
  cellCentre(geometry, Math.floor(cell / geometry.columns), cell % geometry.columns);

// Wavy, with no topside in the west, a low transition height in the north and no peak at one node.
const lattice = testLattice(({ lat, lon }) => ({
  tec: lon < 18 ? 2 : 30 + 6 * Math.sin(lon) * Math.cos(lat),
  ...(lat > -23 && { uth: 200 }),
  ...(lat === -30 && lon === 30 && { foF2: 0 }),
}));

/** The plain way: one whole profile at one place. */
function plain(cell: number, profile: ProfileName, altitudes: number[]) {
  const { inputs, sigma } = inputsFromFields(sampleLattice(lattice, centre(cell)));
  return reconstruct(inputs, { profile, altitudes, sigma });
}

function plainValue(
  { inputs, sigma, solution, ne, hydrogen, neSigma }: ReturnType<typeof plain>,
  layer: LayerName,
) {
  return {
    ...inputs,
    topsideTec: inputs.topsideTec > 0 ? inputs.topsideTec : null,
    tecSigma: sigma.tec,
    measured: null,
    scaleHeight: solution && solution.scaleHeight,
    ne: ne[0],
    neSigma: neSigma[0],
    hydrogenFraction: ne[0] && hydrogen[0]! / ne[0],
  }[layer];
}

const agrees = (value: number, expected: number | null) =>
  expected === null ? Number.isNaN(value) : Math.abs(value - expected) <= 1e-6 * Math.abs(expected) + 1e-30;

describe('computeRaster', () => {
  it.each(SHAPE_NAMES)('gives every layer the value of the %s profile at each cell centre', (profile) => {
    for (const altitude of [300, 750]) {
      const profiles = Array.from({ length: geometry.columns * geometry.rows }, (_, cell) =>
        plain(cell, profile, [altitude]),
      );
      for (const layer of LAYER_NAMES) {
        const { values } = computeRaster(lattice, geometry, { layer, altitude, profile });
        const wrong = profiles.findIndex((each, cell) => !agrees(values[cell], plainValue(each, layer)));
        expect(wrong, `${layer} at ${altitude} km`).toBe(-1);
      }
    }
  });

  it.each(['ne', 'neSigma', 'hydrogenFraction'] as const)('says why each cell of %s is masked', (layer) => {
    const { status } = computeRaster(lattice, geometry, { layer, altitude: 300, profile: 'epstein' });
    const reasons = Array.from(status, (code) => STATUSES[code]);
    const expected = reasons.map((_, cell) => {
      const { status, inputs } = plain(cell, 'epstein', []);
      return status === 'ok' && inputs.hmF2 > 300 ? 'below-peak' : status;
    });
    expect(reasons).toEqual(expected);
    expect(reasons).toEqual(
      expect.arrayContaining(['ok', 'below-peak', 'tec-not-above-bottomside', 'uth-not-above-peak']),
    );
  });

  it('masks topside TEC only for want of content, and an input never', () => {
    const reasons = (layer: LayerName) =>
      new Set(
        Array.from(
          computeRaster(lattice, geometry, { layer, profile: 'epstein' }).status,
          (code) => STATUSES[code],
        ),
      );
    expect(reasons('topsideTec')).toEqual(new Set(['ok', 'tec-not-above-bottomside']));
    for (const layer of ['tec', 'foF2', 'nmF2', 'hmF2', 'uth', 'bottomsideTec', 'tecSigma'] as const) {
      expect(reasons(layer)).toEqual(new Set(['ok']));
    }
  });

  it('has the peak density, not a mask, exactly at the peak', () => {
    const flat = testLattice(() => ({ hmF2: 300, foF2: 10 }));
    const values = computeCells(flat, gridAxes(geometry), {
      layer: 'ne',
      altitudes: [290, 300, 310],
      profile: 'epstein',
    });
    expect(values[0]).toBeNaN();
    expect(values[1] / 1.24e12).toBeCloseTo(1, 6);
  });

  it('gives an H+ fraction of 1 where both densities have underflowed', () => {
    const thin = testLattice(() => ({ tec: 5.01, bottomsideTec: 5 }));
    const { values } = computeRaster(thin, geometry, {
      layer: 'hydrogenFraction',
      altitude: 20_000,
      profile: 'epstein',
    });
    expect(new Set(values)).toEqual(new Set([1]));
  });
});

describe('computeCells', () => {
  const run = fc
    .tuple(
      fc.integer({ min: 100, max: 3000 }),
      fc.constantFrom(-10, 0, 0.1, 7, 50, 400),
      fc.integer({ min: 1, max: 60 }),
    )
    .map(([first, step, count]) => Array.from({ length: count }, (_, i) => first + i * step));

  it('agrees with the plain profile for altitudes in any order and spacing', () => {
    const cells = fc.nat(geometry.columns * geometry.rows - 1);
    const lists = fc.array(run, { minLength: 1, maxLength: 4 }).map((runs) => runs.flat());
    fc.assert(
      fc.property(cells, fc.constantFrom(...PROFILE_NAMES), lists, (cell, profile, altitudes) => {
        const { lat, lon } = centre(cell);
        const axes = { lats: Float64Array.of(lat), lons: Float64Array.of(20, lon) };
        const values = computeCells(lattice, axes, { layer: 'ne', altitudes, profile }).subarray(
          altitudes.length,
        );
        return plain(cell, profile, altitudes).ne.every((ne, band) => agrees(values[band], ne));
      }),
      { numRuns: 400 },
    );
  });

  it.each([0.5, 5, 28, 100, 1e6])('gives the same values in blocks of %d cells as all at once', (cells) => {
    const options = { layer: 'ne' as const, altitudes: [300, 400, 500], profile: 'epstein' as const };
    const blocks = [...blocksOf(gridAxes(geometry), cells)];
    expect(Math.max(...blocks.map(({ lats, lons }) => lats.length * lons.length))).toBeLessThanOrEqual(
      Math.ceil(cells),
    );
    expect(blocks.flatMap((block) => [...computeCells(lattice, block, options)])).toEqual([
      ...computeCells(lattice, gridAxes(geometry), options),
    ]);
  });
});
