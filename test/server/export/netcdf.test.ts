import { readFileSync } from 'node:fs';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, it } from 'vitest';
import { encodeGrid } from '../../../server/export/encode.js';
import { cfNetcdf } from '../../../server/export/netcdf/cf-grid.js';
import { DEFAULT_BBOX, gridGeometry } from '../../../shared/raster/grid.js';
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
} from './fixture.js';

const netcdf = (...args: Parameters<typeof testProduct>) =>
  save(encodeGrid(testProduct(...args), 'nc'), 'nc');

describe('a netCDF grid', () => {
  itWithGdal('is placed by GDAL, with the values of the GeoTIFF', () => {
    const change = { geometry: gridGeometry(DEFAULT_BBOX, 0.1), altitudes: altitudeRange(280, 40, 12) };
    const path = netcdf(change);
    const info = gdalInfo(path);
    expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",4326\]\]$/);
    expect(info.cornerCoordinates).toMatchObject({ upperLeft: [15, -21], lowerRight: [34, -36] });
    expect(info.bands[1]).toMatchObject({
      noDataValue: 'NaN',
      unit: 'm-3',
      metadata: { '': { NETCDF_DIM_altitude: '320' } },
    });
    expectClose(valuesAt(path, 26.55, -33.35), expectedNe(26.55, -33.35, change.altitudes));
    expect(allValues(path).equals(allValues(save(encodeGrid(testProduct(change), 'tif'), 'tif')))).toBe(true);
  });

  itWithGdal('has CF dimensions and says what it rests on', () => {
    const { arrays, attributes } = JSON.parse(gdal('gdalmdiminfo', netcdf({ altitudes: [450, 800] }, true)));
    expect(arrays.ne.dimensions).toEqual(['/time', '/altitude', '/latitude', '/longitude']);
    expect(arrays.time.unit).toBe('seconds since 1970-01-01 00:00:00');
    expect(attributes).toMatchObject({
      Conventions: 'CF-1.8',
      title: expect.stringMatching(/^SIMULATED/),
      simulated: 'true',
      sources: 'tec=stations; peak=ionosondes; uth=climatology',
      selection: AWKWARD_TEXT,
    });
  });

  itWithGdal('has coordinates that ascend, whatever the order of the altitudes', () => {
    const path = netcdf({
      altitudes: [800, 450, 800],
      geometry: gridGeometry([15.1, -30.2, 15.4, -30], 0.1),
    });
    const file = new NetCDFReader(readFileSync(path));
    expect(['time', 'altitude', 'latitude', 'longitude'].map((name) => file.getDataVariable(name))).toEqual([
      [Date.UTC(2005, 3, 4, 10) / 1000],
      [450, 800],
      [-30.15, -30.05],
      [15.15, 15.25, 15.35],
    ]);
    expectClose(valuesAt(path, 15.35, -30.05), expectedNe(15.35, -30.05, [450, 800]));
  });

  itWithGdal('has no altitude dimension for a layer without one', () => {
    const path = netcdf({ layer: 'tec', altitudes: [] });
    expect(JSON.parse(gdal('gdalmdiminfo', path)).arrays.tec).toMatchObject({
      dimensions: ['/time', '/latitude', '/longitude'],
      unit: '1e16 m-2',
    });
    expectClose(valuesAt(path, 17.25, -32.75), [20 + 0.5 * 2.25 + 3.25]);
  });

  it('is the same when made in several passes', () => {
    const product = testProduct({ altitudes: altitudeRange(250, 50, 11) });
    const [whole, parts] = [cfNetcdf(product), cfNetcdf(product, 20_000)].map((encoded) => {
      const values = bytesOf(encoded).subarray(-38 * 30 * 11 * 4);
      return Array.from({ length: values.length / 4 }, (_, i) => values.readFloatBE(4 * i));
    });
    expectClose(parts, whole);
  });
});

itWithGdal('a netCDF grid of a share opens in GDAL without a warning', () => {
  const path = save(encodeGrid(testProduct({ layer: 'hydrogenFraction' }), 'nc'), 'nc');
  expect(gdalInfo(path).bands[0].unit).toBe('1');
});
