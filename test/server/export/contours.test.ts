import { describe, expect, it } from 'vitest';
import { encodeGrid } from '../../../server/export/encode.js';
import type { GridProduct } from '../../../server/maps/product.js';
import { isolines, roundLevels } from '../../../shared/raster/isolines.js';
import { testLattice } from '../../support/plane-lattice.js';
import { bytesOf, expectClose, expectedNe, gdal, save, testProduct, itWithGdal } from './fixture.js';

interface Feature {
  properties: { level: number; altitude: number | null };
  geometry: { coordinates: number[][][] };
}

const TEC: Partial<GridProduct> = { layer: 'tec', altitudes: [] };
const featuresOf = (change: Partial<GridProduct>, levels?: number[]): Feature[] =>
  JSON.parse(bytesOf(encodeGrid(testProduct(change), 'geojson', { levels })).toString()).features;

describe('contours as GeoJSON', () => {
  it('are single straight lines at round levels on a plane, with nothing along the edges', () => {
    const features = featuresOf(TEC);
    expect(features.map(({ properties }) => properties.level)).toEqual([
      22, 24, 26, 28, 30, 32, 34, 36, 38, 40, 42, 44,
    ]);
    for (const { properties, geometry } of features) {
      expect(geometry.coordinates).toHaveLength(1);
      for (const [lon, lat] of geometry.coordinates[0])
        expect(20 + 0.5 * (lon - 15) + lat + 36).toBeCloseTo(properties.level, 4);
    }
  });

  it('stop at masked cells and do not run along them', () => {
    const features = featuresOf({ altitudes: [300, 600] });
    expect(new Set(features.map(({ properties }) => properties.altitude))).toEqual(new Set([300, 600]));
    for (const { properties, geometry } of features) {
      const along = geometry.coordinates
        .flat()
        .flatMap(([lon, lat]) => expectedNe(lon, lat, [properties.altitude!]));
      expectClose(
        along,
        along.map(() => properties.level),
        1e-3,
      );
    }
  });

  it('are absent from a constant field, a wholly masked one, and at levels never reached', () => {
    const constant = { ...TEC, lattice: testLattice(() => ({ tec: 30 })) };
    expect([featuresOf(constant), featuresOf(constant, [29, 30]), featuresOf({ altitudes: [100] })]).toEqual([
      [],
      [],
      [],
    ]);
    expect(featuresOf(TEC, [5, 25, 25, 99]).map(({ properties }) => properties.level)).toEqual([25]);
  });

  itWithGdal('are read by GDAL as lines that say what they rest on', () => {
    const report = gdal(
      'ogrinfo',
      '-al',
      save(encodeGrid(testProduct(TEC, true), 'geojson', { levels: [30.5] }), 'geojson'),
    );
    for (const text of [
      'Geometry: Multi Line String',
      'Feature Count: 1',
      'DESCRIPTION=SIMULATED',
      'level (Real) = 30.5',
      'basis (String) = TEC: 48 stations',
      'simulated (Integer(Boolean)) = 1',
    ]) {
      expect(report).toContain(text);
    }
  });
});

describe('isolines', () => {
  it.each([1, -1])('closes a ring around a hill or a hollow (%d)', (sign) => {
    const values = Float32Array.of(0, 0, 0, 0, 4 * sign, 0, 0, 0, 0);
    const [ring, ...others] = isolines(values, 3, sign);
    expect(others).toEqual([]);
    expect(ring[0]).toEqual(ring[4]);
    expect(ring.slice(1).map(String).sort()).toEqual(['0.75,1.5', '1.5,0.75', '1.5,2.25', '2.25,1.5']);
  });

  it('breaks a line where a masked cell lies across it', () => {
    const values = Float32Array.of(0, 2, 0, 2, NaN, 2, 0, 2, 0, 2);
    expect(
      isolines(values, 2, 1)
        .map((line) => line.map(String).sort())
        .sort(),
    ).toEqual([
      ['1,0.5', '1,1.5'],
      ['1,3.5', '1,4.5'],
    ]);
  });

  it('chooses round levels at any magnitude', () => {
    expect(roundLevels(Float32Array.of(0.05, NaN, 0.55), 5)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
    expect(roundLevels(Float32Array.of(1.1e11, 3.1e11), 4)).toEqual([1.5e11, 2e11, 2.5e11, 3e11]);
  });
});
