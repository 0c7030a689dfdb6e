import { nice } from 'd3';
import type { FieldsReply, RangeReply } from '../../shared/api.js';
import { dayRange } from '../../shared/raster/day-range.js';
import {
  cellCentre,
  contains,
  type Bbox,
  type GridGeometry,
  type Position,
} from '../../shared/raster/grid.js';
import { LAYERS, type LayerName } from '../../shared/raster/layers.js';
import { computeRaster, type Raster } from '../../shared/raster/raster.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';
import { STATUSES, type Status } from '../../shared/reconstruction/status.js';
import { memo } from '../state/memo.js';
import { comparisonOf, type Range, type View } from '../state/view.js';
import type { Ramp } from './colour-scale.js';

/** Fields, with the grid and the shape that they were asked for. */
export interface Mapped {
  fields: FieldsReply;
  geometry: GridGeometry;
  profile: ProfileName;
}

/** All that decides a cell's value. */
export interface Slice extends Mapped {
  layer: LayerName;
  altitude: number;
  /** Whether the values are per cent above the climatology's. */
  compare: boolean;
}

/** One layer at one time, with the scale that it is coloured by. */
export interface Picture extends Slice, Raster {
  /** The least and greatest value in view; null where every cell there is masked. */
  extent: Range | null;
  range: Range;
  /** False too while the day's range is awaited, and the colours fit the view meanwhile. */
  rangeOfDay: boolean;
  /** The legend and the contours count in units of ten to this power. */
  exponent: number;
  palette: Ramp;
}

/** Per cent. No departure lies under -100, and a wider scale would wash out all but a few cells. */
const DEPARTURE_LIMITS = [10, 100];

/** A slice's values, or their standard deviations, on any grid within its fields. */
export function solveSlice(
  { fields, layer, altitude, profile, compare }: Slice,
  geometry: GridGeometry,
  sigma: boolean = false,
): Raster {
  const baseline = compare ? fields.baseline : undefined;
  return computeRaster(fields.lattice, geometry, { layer, altitude, profile, baseline, sigma });
}

export function unitOf({ layer, compare }: Slice): string {
  return compare ? '%' : LAYERS[layer].unit;
}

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

function extentInView({ geometry, values }: Mapped & Raster, visible: Bbox): Range | null {
  const { rows, columns } = geometry;
  const seen = Array.from({ length: columns }, (_, column) =>
    contains(visible, { lat: visible[1], lon: cellCentre(geometry, 0, column).lon }),
  );
  const inView = (row: number): boolean =>
    contains(visible, { ...cellCentre(geometry, row, 0), lon: visible[0] });
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < rows; row++) {
    for (let column = inView(row) ? 0 : columns; column < columns; column++) {
      const value = seen[column] ? values[row * columns + column] : NaN;
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  return least <= most ? [least, most] : null;
}

/** The span of the colours. That of a departure is centred on zero, whoever set it. */
export function colourRange(compare: boolean, chosen: View['range'], extent: Range | null): Range {
  const fixed = typeof chosen !== 'string' && chosen;
  if (!compare) return fixed || roundRange(extent);
  const largest = Math.max(...(fixed || extent || [0]).map(Math.abs));
  const [least, most] = chosen === 'day' ? DEPARTURE_LIMITS : [1, Infinity];
  const limit = fixed ? largest : nice(0, Math.max(least, Math.min(most, largest)), 5)[1];
  return [-limit, limit];
}

/** Makes pictures, and gives the same object again while nothing in it has changed. */
export function createPictureMaker(): (
  mapped: Mapped,
  visible: Bbox,
  view: View,
  daySamples: RangeReply['samples'] | null,
) => Picture {
  const rasterOf = memo(
    (
      fields: FieldsReply,
      geometry: GridGeometry,
      profile: ProfileName,
      layer: LayerName,
      altitude: number,
      compare: boolean,
    ) => {
      const slice = { fields, geometry, profile, layer, altitude, compare };
      return { ...slice, ...solveSlice(slice, geometry) };
    },
  );
  const dayExtentOf = memo(
    (
      samples: RangeReply['samples'],
      profile: ProfileName,
      layer: LayerName,
      altitude: number,
      compare: boolean,
    ): Range | null => {
      const range = dayRange(samples, { layer, altitude, profile, compare });
      return range && [range.low, range.high];
    },
  );
  const visibleExtentOf = memo(extentInView);
  const pictureOf = memo(
    (raster: Slice & Raster, extent: Range | null, palette: Ramp, rangeOfDay: boolean, ...range: Range) => ({
      ...raster,
      extent,
      range,
      rangeOfDay,
      exponent: exponentOf(range),
      palette,
    }),
  );

  return ({ fields, geometry, profile }, visible, view, daySamples) => {
    const { layer } = view;
    const altitude = LAYERS[layer].byAltitude ? view.altitude : 0;
    const compare = comparisonOf(view) !== null && fields.baseline !== undefined;
    const raster = rasterOf(fields, geometry, profile, layer, altitude, compare);
    const extent = visibleExtentOf(raster, visible);
    const ofDay = daySamples && dayExtentOf(daySamples, profile, layer, altitude, compare);
    const range = colourRange(compare, view.range, ofDay ?? extent);
    return pictureOf(raster, extent, compare ? 'diverging' : view.palette, daySamples !== null, ...range);
  };
}

/** The row and column that hold a position; null outside the grid. */
export function cellAt({ bbox, step, columns, rows }: GridGeometry, at: Position): [number, number] | null {
  const row = Math.floor((bbox[3] - at.lat) / step);
  const column = Math.floor(((((at.lon - bbox[0]) % 360) + 360) % 360) / step);
  return row >= 0 && row < rows && column < columns ? [row, column] : null;
}

/** Each reason for masking that occurs, with its share of the cells. */
export function maskShares({ status, values }: Raster): [Status, number][] {
  const counts = STATUSES.map(() => 0);
  for (let cell = 0; cell < status.length; cell++) if (Number.isNaN(values[cell])) counts[status[cell]]++;
  return STATUSES.flatMap((name, code) => (counts[code] > 0 ? [[name, counts[code] / status.length]] : []));
}
