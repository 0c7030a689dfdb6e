import { deviation, randomLcg, randomNormal, range } from 'd3';
import { describe, expect, it } from 'vitest';
import { cellCentre, gridGeometry } from '../../../shared/raster/grid.js';
import type { FieldValues } from '../../../shared/raster/lattice.js';
import type { LayerName } from '../../../shared/raster/layers.js';
import { inputsFromFields } from '../../../shared/raster/profile-inputs.js';
import { computeRaster, type RasterOptions } from '../../../shared/raster/raster.js';
import { PROFILE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';
import { STATUSES } from '../../../shared/reconstruction/status.js';
import { planeFields, testLattice } from '../../support/plane-lattice.js';

const geometry = gridGeometry([24, -30, 25, -29], 1);
const here = planeFields(cellCentre(geometry, 0, 0));
const cell = (fields: Partial<FieldValues>, options: RasterOptions) =>
  computeRaster(
    testLattice(() => fields),
    geometry,
    options,
  ).values[0];

describe("a layer's sigma", () => {
  const normal = randomNormal.source(randomLcg(0.2005))();
  const small = {
    ...here,
    tecSigma: 0.3,
    foF2Sigma: 0.05,
    hmF2Sigma: 3,
    uthSigma: 10,
    bottomsideTecSigma: 0.1,
  };
  const draws = range(600).map(() => {
    const foF2 = small.foF2 + small.foF2Sigma * normal();
    const drawn = {
      foF2,
      tec: small.tec + small.tecSigma * normal(),
      hmF2: small.hmF2 + small.hmF2Sigma * normal(),
      uth: small.uth + small.uthSigma * normal(),
      bottomsideTec: (small.bottomsideTec + small.bottomsideTecSigma * normal()) * (foF2 / small.foF2) ** 2,
    };
    return testLattice(() => drawn);
  });

  it.each<LayerName>([
    'tec',
    'foF2',
    'nmF2',
    'hmF2',
    'uth',
    'bottomsideTec',
    'topsideTec',
    'scaleHeight',
    'ne',
    'hydrogenFraction',
  ])('is the scatter of %s over random inputs', (layer) => {
    const options = { layer, altitude: 900, profile: 'varying' as const };
    const scatter = deviation(draws, (lattice) => computeRaster(lattice, geometry, options).values[0])!;
    expect(Math.abs(cell(small, { ...options, sigma: true }) / scatter - 1)).toBeLessThan(0.1);
  });

  it.each(PROFILE_NAMES)('is, for density, the neSigma layer and the band of the %s profile', (profile) => {
    const { inputs, sigma } = inputsFromFields(here);
    const [band] = reconstruct(inputs, { profile, sigma, altitudes: [1300] }).neSigma;
    expect(cell({}, { layer: 'ne', altitude: 1300, profile, sigma: true }) / band!).toBeCloseTo(1, 6);
    expect(cell({}, { layer: 'neSigma', altitude: 1300, profile }) / band!).toBeCloseTo(1, 6);
  });

  it('is in per cent of the baseline where there is one, and NaN for a layer that is itself a sigma', () => {
    const baseline = testLattice(() => ({ tec: 20 }));
    expect(cell({ tecSigma: 3 }, { layer: 'tec', profile: 'best', sigma: true, baseline })).toBeCloseTo(
      15,
      5,
    );
    expect(cell({}, { layer: 'tecSigma', profile: 'best', sigma: true })).toBeNaN();
  });
});

it("gives best's density under the peak as the profile does, and masks only under 90 km", () => {
  const altitudes = [95, 150, 250, 600];
  const { ne } = reconstruct(inputsFromFields(here).inputs, { profile: 'best', altitudes });
  altitudes.forEach((altitude, i) =>
    expect(cell({}, { layer: 'ne', altitude, profile: 'best' }) / ne[i]!).toBeCloseTo(1, 6),
  );
  const { status } = computeRaster(testLattice(), geometry, { layer: 'ne', altitude: 80, profile: 'best' });
  expect(STATUSES[status[0]]).toBe('below-ionosphere');
});
