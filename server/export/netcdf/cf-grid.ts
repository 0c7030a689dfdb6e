import { type Axes, blocksOf, gridAxes, tidyDegrees } from '../../../shared/raster/axes.js';
import { computeCells } from '../../../shared/raster/cells.js';
import { free } from '../free.js';
import { bandCount, CHUNK_BYTES, type EncodedGrid, productMetadata, quantityName } from '../product.js';
import { type GridProduct, unitOf } from '../../maps/product.js';
import { type Attributes, netcdfHeader, packNumbers, type Variable } from './header.js';

const PASS_BYTES = 48 << 20;

/** CF asks for units that UDUNITS knows. */
const CF_UNITS: Record<string, string> = { TECU: '1e16 m-2', 'm^-3': 'm-3' };

const COORDINATES = {
  time: { units: 'seconds since 1970-01-01 00:00:00', calendar: 'proleptic_gregorian', axis: 'T' },
  altitude: { units: 'km', positive: 'up', axis: 'Z' },
  latitude: { units: 'degrees_north', axis: 'Y' },
  longitude: { units: 'degrees_east', axis: 'X' },
};

const WGS84: Attributes = {
  grid_mapping_name: 'latitude_longitude',
  longitude_of_prime_meridian: ['double', 0],
  semi_major_axis: ['double', 6378137],
  inverse_flattening: ['double', 298.257223563],
  crs_wkt:
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
    'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]',
};

interface SmallVariable extends Variable {
  values: ArrayLike<number>;
}

function coordinate(name: keyof typeof COORDINATES, values: ArrayLike<number>): SmallVariable {
  const attributes = { standard_name: name, long_name: name, ...COORDINATES[name] };
  return { name, type: 'double', dimensions: [name], attributes, values };
}

/** The header and every variable but the layer itself, which follows it. */
function head(product: GridProduct, { lats, lons }: Axes): Uint8Array {
  const [label, unit] = [quantityName(product), unitOf(product)];
  const space = [
    ...(product.altitudes.length > 0 ? [coordinate('altitude', product.altitudes)] : []),
    coordinate('latitude', lats.map(tidyDegrees)),
    coordinate('longitude', lons.map(tidyDegrees)),
  ];
  const small: SmallVariable[] = [
    { name: 'crs', type: 'int', dimensions: [], attributes: WGS84, values: [0] },
    ...space,
    coordinate('time', [Date.parse(product.provenance.time) / 1000]),
  ];
  const layer: Variable = {
    name: product.layer,
    type: 'float',
    dimensions: ['time', ...space.map(({ name }) => name)],
    attributes: {
      long_name: unit === 'TECU' ? `${label} (TECU)` : label,
      units: CF_UNITS[unit] ?? unit,
      _FillValue: ['float', NaN],
      grid_mapping: 'crs',
    },
  };
  const metadata = productMetadata(product);
  // GDAL takes a global unit of 1 for that of the axes, and then doubts that they are degrees.
  if (unit === '1') delete metadata.units;
  const header = netcdfHeader({
    dimensions: { time: 0, ...Object.fromEntries(space.map(({ name, values }) => [name, values.length])) },
    attributes: { Conventions: 'CF-1.8', ...metadata },
    variables: [...small, layer],
  });
  return new Uint8Array(
    Buffer.concat([header, ...small.map(({ type, values }) => packNumbers(type, values))]),
  );
}

/** The file is ordered by altitude and the engine by cell, so a pass gathers a few whole altitudes. */
function* altitudePlanes(product: GridProduct, axes: Axes, passBytes: number): Generator<Uint8Array> {
  const cells = axes.lats.length * axes.lons.length;
  const perPass = Math.min(bandCount(product), Math.ceil(passBytes / 4 / cells));
  const planes = new Float32Array(perPass * cells);
  for (let first = 0; first < bandCount(product); first += perPass) {
    const pass = { ...product, altitudes: product.altitudes.slice(first, first + perPass) };
    const bands = bandCount(pass);
    let done = 0;
    for (const block of blocksOf(axes, CHUNK_BYTES / 4 / bands)) {
      const values = computeCells(product.lattice, block, pass);
      for (let band = 0; band < bands; band++) {
        for (let from = band, to = band * cells + done; from < values.length; from += bands) {
          planes[to++] = values[from];
        }
      }
      done += values.length / bands;
      free(values);
    }
    const bytes = new Uint8Array(planes.buffer, 0, bands * cells * 4);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      yield Buffer.from(bytes.slice(at, at + CHUNK_BYTES).buffer).swap32();
    }
  }
  free(planes);
}

/** One variable on (time, altitude, latitude, longitude). CF wants monotonic coordinates; all ascend. */
export function cfNetcdf(given: GridProduct, passBytes: number = PASS_BYTES): EncodedGrid {
  const product = { ...given, altitudes: [...new Set(given.altitudes)].sort((a, b) => a - b) };
  const axes = gridAxes(product.geometry);
  axes.lats.reverse();
  const start = head(product, axes);

  function* chunks(): Generator<Uint8Array> {
    yield start;
    yield* altitudePlanes(product, axes, passBytes);
  }
  return {
    size: start.length + axes.lats.length * axes.lons.length * bandCount(product) * 4,
    chunks: chunks(),
  };
}
