import { describe, expect, it } from 'vitest';
import { encodeGrid, exportFileName } from '../../../server/export/encode.js';
import type { GridProduct } from '../../../server/maps/product.js';
import { fingerprint } from '../../../server/export/fingerprint.js';
import { LimitError, ParameterError } from '../../../shared/errors.js';
import { DEFAULT_BBOX, gridGeometry } from '../../../shared/raster/grid.js';
import { testLattice } from '../../support/plane-lattice.js';
import { altitudeRange, bytesOf, testProduct } from './fixture.js';

describe('encodeGrid', () => {
  it.each([
    ['tif', {}],
    ['tif', { compress: 'deflate' }],
    ['nc', {}],
    ['csv', {}],
    ['geojson', {}],
  ] as const)('gives %s %o in chunks whose buffers can be transferred', (format, options) => {
    const product = testProduct({ geometry: gridGeometry(DEFAULT_BBOX, 0.1), altitudes: [400, 500] });
    const whole = Buffer.concat([...encodeGrid(product, format, options).chunks]);
    const moved = Array.from(encodeGrid(product, format, options).chunks, (chunk) => {
      expect(chunk.byteLength).toBe(chunk.buffer.byteLength);
      return structuredClone(chunk, { transfer: [chunk.buffer as ArrayBuffer] });
    });
    expect(Buffer.concat(moved).equals(whole)).toBe(true);
  });

  it.each(['tif', 'nc', 'csv'] as const)(
    'starts a %s of half a billion values without making the rest',
    (format) => {
      const product = testProduct({
        geometry: gridGeometry(DEFAULT_BBOX, 0.02),
        altitudes: altitudeRange(300, 5, 700),
      });
      const before = process.memoryUsage().arrayBuffers;
      const [, second] = encodeGrid(product, format).chunks;
      expect(second.length).toBeGreaterThan(500_000);
      expect(second.length).toBeLessThan(1_100_000);
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(200e6);
    },
  );

  it('warns of masked cells with the reason, and of doubtful ones, in the file too', () => {
    const warningsOf = (change: Partial<GridProduct>) =>
      encodeGrid(testProduct(change), 'tif').warnings.slice(2);
    const lattice = testLattice(({ lon }) => (lon < 18 ? { tec: 1 } : { tec: 150 }));
    expect(warningsOf({})).toEqual([]);
    expect(warningsOf({ lattice, layer: 'tec', altitudes: [] })).toEqual([]);
    expect(warningsOf({ lattice })).toEqual([
      expect.stringMatching(/^Some cells are masked. TEC is not above the bottomside/),
      expect.stringMatching(/cells have an O\+ scale height outside the usual 15 to 250 km/),
    ]);
    const low = encodeGrid(testProduct({ altitudes: [800, 200] }), 'tif');
    expect(bytesOf(low).includes('Another. | All or nearly all cells are masked at 200 km')).toBe(true);
  });

  it('refuses a wrong option before any chunk is taken', () => {
    expect(() => encodeGrid(testProduct(), 'nc', { compress: 'deflate' })).toThrow(
      /^compress: only a GeoTIFF/,
    );
    expect(() => encodeGrid(testProduct(), 'tif', { levels: [1] })).toThrow(/^levels: only contours/);
    expect(() => encodeGrid(testProduct(), 'geojson', { levels: [NaN] })).toThrow(ParameterError);
    expect(() => encodeGrid(testProduct({ altitudes: [] }), 'tif')).toThrow(
      'altitudes: ne needs one or more',
    );
    expect(() => encodeGrid(testProduct({ layer: 'tec' }), 'tif')).toThrow('altitudes: tec takes none');
    const huge = testProduct({
      geometry: gridGeometry(DEFAULT_BBOX, 0.01),
      altitudes: altitudeRange(300, 1, 400),
    });
    expect(() => encodeGrid(huge, 'tif')).toThrow(LimitError);
  });
});

it('names a file for its layer, altitudes, profile and time, and says when it is simulated', () => {
  expect(exportFileName(testProduct({ layer: 'uth', altitudes: [] }), 'nc')).toBe(
    'topside_uth_20050404T100000Z.nc',
  );
  expect(exportFileName(testProduct({ altitudes: [800, 450, 600], profile: 'varying' }, true), 'tif')).toBe(
    'topside_ne_450-800km_varying_20050404T100000Z_simulated.tif',
  );
});

it('changes the fingerprint with any field or option, and with nothing else', () => {
  const prints = [
    fingerprint(testProduct(), {}),
    fingerprint(testProduct(), { compress: 'deflate' }),
    fingerprint(testProduct(), { levels: [1] }),
    fingerprint(testProduct({}, true), {}),
    fingerprint(testProduct({ altitudes: [451] }), {}),
    fingerprint(testProduct({ geometry: gridGeometry(DEFAULT_BBOX, 1) }), {}),
    fingerprint(testProduct({ lattice: testLattice(({ lon }) => (lon === 20 ? { hmF2: 300 } : {})) }), {}),
  ];
  expect(new Set(prints).size).toBe(prints.length);
  expect(fingerprint(testProduct(), { compress: 'none' })).toBe(prints[0]);
});
