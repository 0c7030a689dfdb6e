import { fromFile } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { encodeGrid } from '../../../server/export/encode.js';
import { cloudOptimizedTiff } from '../../../server/export/tiff/cloud-optimized.js';
import { VERSION } from '../../../server/installation.js';
import { DEFAULT_BBOX, gridGeometry } from '../../../shared/raster/grid.js';
import { testLattice } from '../../support/plane-lattice.js';
import {
  allValues,
  altitudeRange,
  AWKWARD_TEXT,
  bytesOf,
  expectClose,
  expectedNe,
  gdal,
  gdalInfo,
  save,
  testProduct,
  valuesAt,
  itWithGdal,
  itWithCogValidator,
  COG_VALIDATOR,
} from './fixture.js';

describe.each(['none', 'deflate'] as const)('a GeoTIFF with compress=%s', (compress) => {
  const tiff = (...args: Parameters<typeof testProduct>) =>
    save(encodeGrid(testProduct(...args), 'tif', { compress }), 'tif');

  itWithGdal.each([[[450]], [[800, 280, 450]], [altitudeRange(250, 25, 60)]])(
    'is placed, named and valued rightly by GDAL (case %#)',
    (altitudes) => {
      const path = tiff({ altitudes, geometry: gridGeometry(DEFAULT_BBOX, 0.1) });
      const info = gdalInfo(path);
      expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",4326\]\]$/);
      expect(info.size).toEqual([190, 150]);
      expect(info.cornerCoordinates).toMatchObject({ upperLeft: [15, -21], lowerRight: [34, -36] });
      expect(info.bands).toMatchObject(
        altitudes.map((altitude, band) => ({
          description: `ne ${altitude} km`,
          type: 'Float32',
          noDataValue: 'NaN',
          unit: 'm^-3',
          colorInterpretation: band === 0 ? 'Gray' : 'Undefined',
          metadata: { '': { ALTITUDE_KM: String(altitude) } },
        })),
      );
      for (const [lon, lat] of [
        [15.05, -21.05],
        [26.55, -33.35],
        [15.05, -35.95],
        [33.95, -35.95],
      ]) {
        expectClose(valuesAt(path, lon, lat), expectedNe(lon, lat, altitudes));
      }
    },
  );

  itWithGdal('says what it rests on, with a user’s text as typed', () => {
    expect(gdalInfo(tiff()).metadata['']).toMatchObject({
      TITLE: 'Electron density at 2005-04-04T10:00:00Z',
      TIME: '2005-04-04T10:00:00Z',
      UNITS: 'm^-3',
      PROFILE: 'epstein',
      SOURCES: 'tec=stations; peak=ionosondes; uth=climatology',
      BASIS: 'TEC: 48 stations; peak: 2 ionosondes; UTH: climatology',
      BASIS_TEC: '48 stations',
      F107: '88 sfu (monthly table)',
      WARNINGS: 'One warning. | Another.',
      SELECTION: AWKWARD_TEXT,
      SIMULATED: 'false',
      VERSION,
    });
  });

  itWithGdal('is labelled when simulated', () => {
    expect(gdalInfo(tiff({}, true)).metadata['']).toMatchObject({
      SIMULATED: 'true',
      TITLE: expect.stringMatching(/^SIMULATED/),
    });
  });

  itWithGdal('holds a layer without altitude, with masked cells as nodata', () => {
    const lattice = testLattice(({ lon }) => ({ tec: 10, bottomsideTec: lon < 20 ? 12 : 4 }));
    const path = tiff({ lattice, layer: 'topsideTec', altitudes: [] });
    expect(gdalInfo(path).bands).toMatchObject([{ description: 'topsideTec', unit: 'TECU' }]);
    expect([valuesAt(path, 16, -30), valuesAt(path, 30, -30)]).toEqual([[NaN], [6]]);
  });

  itWithGdal('holds a single cell', () => {
    const path = tiff({ geometry: gridGeometry([26, -34, 27, -33], 1) });
    expectClose(valuesAt(path, 26.5, -33.5), expectedNe(26.5, -33.5, [450]));
  });

  itWithGdal('holds rows that are longer than a chunk', () => {
    const altitudes = altitudeRange(400, 2, 300);
    const path = tiff({ geometry: gridGeometry([15, -30.02, 25, -30], 0.01), altitudes });
    expectClose(valuesAt(path, 24.995, -30.015), expectedNe(24.995, -30.015, altitudes));
  });

  it('is read by geotiff.js too', async () => {
    const file = await fromFile(tiff({ altitudes: [450, 800] }));
    const image = await file.getImage();
    const cell = await image.readRasters({ window: [2, 1, 3, 2], interleave: true });
    await file.close();
    expect(image.getBoundingBox()).toEqual([15, -36, 34, -21]);
    expectClose(Array.from(cell as Float32Array), expectedNe(16.25, -21.75, [450, 800]));
  });
});

describe('a compressed GeoTIFF', () => {
  const large = testProduct({ geometry: gridGeometry(DEFAULT_BBOX, 0.03), altitudes: [300, 600] });
  const deep = testProduct({
    geometry: gridGeometry(DEFAULT_BBOX, 0.2),
    altitudes: altitudeRange(250, 10, 100),
  });

  itWithCogValidator().each([
    ['one tile', testProduct(), []],
    [
      'many tiles',
      large,
      [
        [317, 250],
        [159, 125],
      ],
    ],
    ['many bands', deep, [[48, 38]]],
  ])('of %s passes as Cloud Optimized and equals the uncompressed one', (_, product, overviews) => {
    const path = save(encodeGrid(product, 'tif', { compress: 'deflate' }), 'tif');
    const { metadata, bands } = gdalInfo(path);
    expect(metadata.IMAGE_STRUCTURE).toMatchObject({ LAYOUT: 'COG', COMPRESSION: 'DEFLATE' });
    expect((bands[0].overviews ?? []).map(({ size }: { size: number[] }) => size)).toEqual(overviews);
    const verdict = gdal('/usr/bin/python3', '-m', COG_VALIDATOR, '--full-check=yes', path);
    expect(verdict).toContain('is a valid cloud optimized GeoTIFF');
    expect(verdict).not.toContain('warning');
    expect(allValues(path).equals(allValues(save(encodeGrid(product, 'tif'), 'tif')))).toBe(true);
  });

  itWithGdal('has overviews that show the same place', () => {
    const path = save(encodeGrid(large, 'tif', { compress: 'deflate' }), 'tif');
    for (const [lon, lat] of [
      [15.2, -35.8],
      [33.8, -21.2],
    ]) {
      expectClose(valuesAt(path, lon, lat, '-overview', '2'), expectedNe(lon, lat, [300, 600]), 0.01);
    }
  });

  it('is the same whether its tiles are kept or made twice', () => {
    expect(bytesOf(cloudOptimizedTiff(large, 200_000)).equals(bytesOf(cloudOptimizedTiff(large)))).toBe(true);
  });
});
