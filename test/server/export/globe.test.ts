import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { encodeGrid, exportFileName } from '../../../server/export/encode.js';
import type { GridProduct } from '../../../server/maps/product.js';
import { type Bbox, gridGeometry } from '../../../shared/raster/grid.js';
import { FIELD_NAMES, type FieldLattice } from '../../../shared/raster/lattice.js';
import { planeFields, testLattice } from '../../support/plane-lattice.js';
import { scratch } from '../../support/scratch.js';
import { bytesOf, gdal, gdalInfo, itWithGdal, save, testProduct, valuesAt } from './fixture.js';

const radians = (degrees: number) => (degrees * Math.PI) / 180;
/** Smooth on the sphere, and not symmetric about the date line. */
const tecAt = (lon: number, lat: number) =>
  30 + 20 * Math.sin(radians(lat)) + 4 * Math.cos(radians(lat)) * Math.sin(radians(lon - 20));

function globalProduct(bbox: Bbox, step: number): GridProduct {
  const [west, north, columns, rows] = [Math.floor(bbox[0]), 90, 361, 181];
  const plain = planeFields({ lat: -30, lon: 25 });
  const planes = FIELD_NAMES.map((name) => [
    name,
    new Float64Array(columns * rows).map((_, node) =>
      name === 'tec' ? tecAt(west + (node % columns), north - Math.floor(node / columns)) : plain[name],
    ),
  ]);
  const lattice: FieldLattice = { west, north, step: 1, columns, rows, planes: Object.fromEntries(planes) };
  return testProduct({ lattice, geometry: gridGeometry(bbox, step), layer: 'tec', altitudes: [] });
}

const PACIFIC = globalProduct([160, -20, -150, 20], 2);

function linesOf(product: GridProduct, level: number): number[][][] {
  const { features } = JSON.parse(bytesOf(encodeGrid(product, 'geojson', { levels: [level] })).toString());
  return features[0].geometry.coordinates;
}

describe('across the date line', () => {
  itWithGdal.each(['tif', 'nc'] as const)(
    'GDAL puts both halves of a .%s in their places on a world map',
    (format) => {
      const world = join(scratch(), 'world.tif');
      const onWorld = ['-q', '-t_srs', 'EPSG:4326', '-te', -180, -90, 180, 90, '-tr', 2, 2];
      gdal('gdalwarp', ...onWorld, save(encodeGrid(PACIFIC, format), format), world);
      for (const lon of [161, 179, -179, -151])
        expect(valuesAt(world, lon, 11)[0]).toBeCloseTo(tecAt(lon, 11), 4);
      for (const lon of [159, -149, 1]) expect(valuesAt(world, lon, 11)).toEqual([NaN]);
    },
  );

  it('a CSV has longitudes from -180 to 180', () => {
    const rows: Record<string, string>[] = parse(bytesOf(encodeGrid(PACIFIC, 'csv')), { columns: true });
    expect(rows.slice(9, 11).map(({ lon }) => lon)).toEqual(['179', '-179']);
    for (const { lon, lat, tec } of rows) expect(Number(tec)).toBeCloseTo(tecAt(Number(lon), Number(lat)), 4);
  });

  it('a contour is cut into two lines that meet there', () => {
    const lines = linesOf(PACIFIC, 30);
    const ends = lines.flat().filter(([lon]) => Math.abs(lon) === 180);
    expect(lines.map((line) => new Set(line.map(([lon]) => Math.sign(lon))).size)).toEqual([1, 1]);
    expect(ends).toEqual([
      [ends[0][0], ends[0][1]],
      [-ends[0][0], ends[0][1]],
    ]);
    for (const [lon, lat] of lines.flat()) expect(tecAt(lon, lat)).toBeCloseTo(30, 2);
  });
});

it.each<[Bbox, number]>([
  [[-180, -90, 180, 90], 30],
  [[0, -90, 360, 90], 30],
  [[-180, 50, 180, 90], 48.5],
  [[-180, -90, 180, -50], 11.5],
])('a contour round a pole in %j has no gap and no jump', (bbox, level) => {
  let turned = 0;
  for (const line of linesOf(globalProduct(bbox, 2), level)) {
    expect(line.length).toBeGreaterThan(1);
    for (const [i, [lon, lat]] of line.entries()) {
      expect(Math.abs(lon)).toBeLessThanOrEqual(180);
      expect(tecAt(lon, lat)).toBeCloseTo(level, 1);
      if (i > 0) turned += Math.abs(lon - line[i - 1][0]);
    }
  }
  expect(turned).toBeCloseTo(360, 3);
});

itWithGdal.each(['tif', 'nc'] as const)('a global .%s reaches from pole to pole', (format) => {
  const path = save(encodeGrid(globalProduct([-180, -90, 180, 90], 2), format), format);
  expect(gdalInfo(path).geoTransform).toEqual([-180, 2, 0, 90, 0, -2]);
  expect(valuesAt(path, -179, -89)[0]).toBeCloseTo(tecAt(-179, -89), 4);
});

describe('a comparison with the climatology', () => {
  const baselineAt = (share: number) => testLattice((place) => ({ tec: share * planeFields(place).tec }));
  const product = testProduct({ layer: 'tec', altitudes: [], baseline: baselineAt(0.8) });

  itWithGdal.each([
    ['tif', 'none'],
    ['tif', 'deflate'],
    ['nc', 'none'],
  ] as const)('is in per cent in a .%s (compression: %s)', (format, compress) => {
    const path = save(encodeGrid(product, format, { compress }), format);
    expect(valuesAt(path, 25.25, -30.25)[0]).toBeCloseTo(25, 4);
    expect(gdalInfo(path).bands[0].unit).toBe('%');
  });

  it('is in per cent in a CSV, and is named as such', () => {
    const [first] = parse<Record<string, string>>(bytesOf(encodeGrid(product, 'csv')), { columns: true });
    expect([Number(first.tec).toFixed(3), first.unit]).toEqual(['25.000', '%']);
    expect(first.about).toMatch(/per cent above the climatology.*compare: climatology/);
    expect(exportFileName(product, 'tif')).toBe('topside_tec_vs-climatology_20050404T100000Z.tif');
  });

  it('has contours of the departure', () => {
    const baseline = testLattice(() => ({ tec: 20 }));
    for (const [lon, lat] of linesOf({ ...product, baseline }, 50).flat())
      expect(planeFields({ lat, lon }).tec).toBeCloseTo(30, 4);
  });

  it('has a fingerprint of its own for each baseline', () => {
    const prints = [undefined, baselineAt(0.8), baselineAt(0.9)].map(
      (baseline) => encodeGrid({ ...product, baseline }, 'tif').fingerprint,
    );
    expect(new Set(prints).size).toBe(3);
  });
});

it('says in the metadata that a map is a forecast, and gives Kp even where it is 0', () => {
  const forecast = { from: '2005-04-04T08:00:00Z', minutes: 120 };
  const provenance = { ...testProduct().provenance, kp: 0, forecast };
  const { metadata, features } = JSON.parse(
    bytesOf(encodeGrid(testProduct({ provenance }), 'geojson')).toString(),
  );
  expect(metadata).toMatchObject({ kp: '0', title: expect.stringMatching(/^FORECAST/) });
  expect(metadata.forecast).toMatch(/120 minutes.*2005-04-04T08:00:00Z/);
  expect(features[0].properties).toMatchObject({ kp: 0, forecast: true });
});
