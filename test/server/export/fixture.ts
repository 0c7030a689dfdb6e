import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { EncodedGrid } from '../../../server/export/encode.js';
import type { GridProduct } from '../../../server/maps/product.js';
import { DEFAULT_BBOX, gridGeometry } from '../../../shared/raster/grid.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';
import { inputsFromFields } from '../../../shared/raster/profile-inputs.js';
import { planeFields, testLattice } from '../../support/plane-lattice.js';
import { scratch } from '../../support/scratch.js';

/** `it` for tests that need a program. Without it they are skipped, and the report says why. */
function itWith(program: string, args: string[], what: string) {
  const missing = spawnSync(program, args).status !== 0;
  if (missing && process.env.TOPSIDE_NO_SKIP) throw new Error(`${what} is not installed`);
  if (missing) console.warn(`Skipped the tests that need ${what}: it is not installed`);
  return it.skipIf(missing);
}

export const itWithGdal = itWith('gdalinfo', ['--version'], 'GDAL');

/** It comes with GDAL's bindings for the system's Python. */
export const COG_VALIDATOR = 'osgeo_utils.samples.validate_cloud_optimized_geotiff';
export const itWithCogValidator = () =>
  itWith('/usr/bin/python3', ['-c', `import ${COG_VALIDATOR}`], "GDAL's COG validator");

export const AWKWARD_TEXT = `=only <b>x</b> &amp; "Ödé's", </Item>`;

export function testProduct(change: Partial<GridProduct> = {}, simulated = false): GridProduct {
  return {
    lattice: testLattice(),
    geometry: gridGeometry(DEFAULT_BBOX, 0.5),
    layer: 'ne',
    altitudes: [450],
    profile: 'epstein',
    interpolation: 'residual',
    selection: AWKWARD_TEXT,
    provenance: {
      time: '2005-04-04T10:00:00Z',
      sources: { tec: 'stations', peak: 'ionosondes', uth: 'climatology', simulated },
      basis: {
        summary: 'TEC: 48 stations; peak: 2 ionosondes; UTH: climatology',
        inputs: { tec: '48 stations', foF2: 'a', hmF2: 'b', bottomsideTec: 'c', uth: 'd', dip: 'e' },
        f107: { value: 88, origin: 'monthly table' },
      },
      warnings: ['One\nwarning.', 'Another.'],
    },
    ...change,
  };
}

export const altitudeRange = (first: number, step: number, count: number) =>
  Array.from({ length: count }, (_, i) => first + i * step);

/** Ne of `planeFields`, by neither lattice nor raster. NaN below the peak. */
export function expectedNe(lon: number, lat: number, altitudes: number[]) {
  const { inputs } = inputsFromFields(planeFields({ lat, lon }));
  return reconstruct(inputs, { altitudes }).ne.map((ne) => ne ?? NaN);
}

export function expectClose(values: number[], expected: number[], tolerance = 1e-6) {
  expect(values.map(Number.isNaN)).toEqual(expected.map(Number.isNaN));
  expect(values.filter((value, i) => Math.abs(value / expected[i] - 1) > tolerance)).toEqual([]);
}

export const bytesOf = ({ chunks }: EncodedGrid) => Buffer.concat([...chunks]);

export function save(encoded: EncodedGrid, extension: string) {
  const path = join(scratch(), `grid.${extension}`);
  writeFileSync(path, bytesOf(encoded));
  if (encoded.size !== undefined) expect(readFileSync(path).length).toBe(encoded.size);
  return path;
}

/** Runs one of GDAL's programs, which must not so much as warn. */
export function gdal(program: string, ...args: (string | number)[]) {
  const { stdout, stderr, status, error } = spawnSync(program, args.map(String), {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  expect({ error, status, stderr }).toEqual({ error: undefined, status: 0, stderr: '' });
  return stdout;
}

export const gdalInfo = (path: string, ...options: string[]) =>
  JSON.parse(gdal('gdalinfo', '-json', ...options, path));

export const valuesAt = (path: string, lon: number, lat: number, ...options: string[]) =>
  gdal('gdallocationinfo', '-valonly', '-geoloc', ...options, path, lon, lat)
    .trim()
    .split('\n')
    .map(Number);

/** Every value as GDAL decodes it: band by band, from the north-west. */
export function allValues(path: string) {
  const raw = join(scratch(), 'values.bin');
  execFileSync('gdal_translate', ['-q', '-of', 'ENVI', '-co', 'INTERLEAVE=BSQ', path, raw]);
  return readFileSync(raw);
}
