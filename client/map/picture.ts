import { nice } from 'd3';
import type { FieldsReply } from '../../shared/api.js';
import type { GridGeometry, Position } from '../../shared/raster/grid.js';
import { LAYERS, type LayerName } from '../../shared/raster/layers.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { computeRaster, type Raster } from '../../shared/raster/raster.js';
import { STATUSES, type Status } from '../../shared/reconstruction/status.js';
import { memo } from '../state/memo.js';
import type { Palette, Range, View } from '../state/view.js';

/** One layer at one time, with the scale that it is coloured by. */
export interface Picture extends Raster {
  fields: FieldsReply;
  geometry: GridGeometry;
  layer: LayerName;
  altitude: number;
  /** The least and greatest value; null where every cell is masked. */
  extent: Range | null;
  range: Range;
  /** The legend and the contours count in units of ten to this power. */
  exponent: number;
  palette: Palette;
}

/** The day's range is taken from this many cells across: the fields are smooth. */
const SAMPLE_COLUMNS = 24;

export function extentOf(values: Iterable<number>): Range | null {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return least <= most ? [least, most] : null;
}

/** Round limits around an extent. A constant field, such as a capped UTH, still gets a span. */
export function roundRange(extent: Range | null): Range {
  if (!extent) return [0, 1];
  const [least, most] = extent;
  const margin = most - least > 1e-4 * Math.abs(most) ? 0 : 0.05 * Math.abs(most) || 1;
  return nice(least - margin, most + margin, 12);
}

export function exponentOf([least, most]: Range): number {
  const exponent = Math.floor(Math.log10(Math.max(Math.abs(least), Math.abs(most))));
  return exponent > 4 || exponent < -2 ? exponent : 0;
}

function dayExtent(
  { bbox, step, columns, rows }: GridGeometry,
  layer: LayerName,
  altitude: number,
  profile: ProfileName,
  ...samples: FieldsReply[]
): Range | null {
  const every = Math.max(1, Math.min(rows, Math.round(columns / SAMPLE_COLUMNS)));
  const coarse = {
    bbox,
    step: step * every,
    columns: Math.floor(columns / every),
    rows: Math.floor(rows / every),
  };
  return extentOf(
    samples.flatMap(
      ({ lattice }) => extentOf(computeRaster(lattice, coarse, { layer, altitude, profile }).values) ?? [],
    ),
  );
}

/** Makes pictures, and gives the same object again while nothing in it has changed. */
export function createPictureMaker(): (
  fields: FieldsReply,
  geometry: GridGeometry,
  view: View,
  daySamples: FieldsReply[],
) => Picture {
  const dayExtentOf = memo(dayExtent);
  const rasterOf = memo(
    (
      fields: FieldsReply,
      geometry: GridGeometry,
      layer: LayerName,
      altitude: number,
      profile: ProfileName,
    ) => {
      const raster = computeRaster(fields.lattice, geometry, { layer, altitude, profile });
      return { ...raster, fields, geometry, layer, altitude, extent: extentOf(raster.values) };
    },
  );
  const pictureOf = memo((raster: ReturnType<typeof rasterOf>, palette: Palette, ...range: Range) => ({
    ...raster,
    range,
    exponent: exponentOf(range),
    palette,
  }));

  return (fields, geometry, view, daySamples) => {
    const { layer, profile, range } = view;
    const altitude = LAYERS[layer].byAltitude ? view.altitude : 0;
    const raster = rasterOf(fields, geometry, layer, altitude, profile);
    const extent = dayExtentOf(geometry, layer, altitude, profile, ...daySamples) ?? raster.extent;
    return pictureOf(raster, view.palette, ...(typeof range === 'string' ? roundRange(extent) : range));
  };
}

/** The row and column that hold a position; null outside the grid. */
export function cellAt({ bbox, step, columns, rows }: GridGeometry, at: Position): [number, number] | null {
  const row = Math.floor((bbox[3] - at.lat) / step);
  const column = Math.floor((at.lon - bbox[0]) / step);
  return row >= 0 && row < rows && column >= 0 && column < columns ? [row, column] : null;
}

/** Each reason for masking that occurs, with its share of the cells. */
export function maskShares({ status, values }: Raster): [Status, number][] {
  const counts = STATUSES.map(() => 0);
  for (let cell = 0; cell < status.length; cell++) if (Number.isNaN(values[cell])) counts[status[cell]]++;
  return STATUSES.flatMap((name, code) => (counts[code] > 0 ? [[name, counts[code] / status.length]] : []));
}
