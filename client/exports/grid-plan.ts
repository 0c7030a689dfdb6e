import type { ConfigReply } from '../../shared/api.js';
import { LimitError } from '../../shared/errors.js';
import { gridGeometry, widthOf, type Bbox } from '../../shared/raster/grid.js';
import { LAYERS, type LayerName } from '../../shared/raster/layers.js';
import { parseAltitudes, parseBbox } from '../../shared/number-lists.js';
import type { Query } from '../data/addresses.js';
import { countText, sizeText } from '../text/quantities.js';

/** `bytes` is the size of one value in the file; null where that depends on the data. */
export const GRID_FORMATS = {
  tif: { label: 'GeoTIFF', path: 'grid.tif', bytes: 4, about: 'about' },
  cog: { label: 'Cloud Optimized GeoTIFF', path: 'grid.tif', bytes: 4, about: 'before compression' },
  nc: { label: 'netCDF', path: 'grid.nc', bytes: 4, about: 'about' },
  csv: { label: 'CSV', path: 'grid.csv', bytes: 28, about: 'roughly' },
  geojson: { label: 'GeoJSON contours', path: 'contours.geojson', bytes: null, about: '' },
} as const;

export type GridFormat = keyof typeof GRID_FORMATS;

/** The export form, as typed. */
export interface GridChoice {
  format: GridFormat;
  layer: LayerName;
  altitudes: string;
  bbox: string;
  step: string;
}

const HEADER_BYTES = 3000;
/** Degrees. */
const ROUND_STEPS = [0.1, 0.25, 0.5];
const USUAL_CELLS = 120_000;

/** The step to offer for an area: the server's own, or a round one where that would make a large file. */
export function stepFor(bbox: Bbox, finest: number): number {
  const squareDegrees = widthOf(bbox) * (bbox[3] - bbox[1]);
  return (
    [finest, ...ROUND_STEPS].find((step) => step >= finest && squareDegrees / step ** 2 <= USUAL_CELLS) ??
    Math.max(1, finest)
  );
}

/** The request for a grid and its size in words. Throws, naming the field, where the server would refuse. */
export function planGrid(choice: GridChoice, limits: ConfigReply['limits']): { query: Query; size: string } {
  const { format, layer } = choice;
  const bbox = parseBbox(choice.bbox);
  const { columns, rows, step } = gridGeometry(bbox, Number(choice.step));
  const altitudes = LAYERS[layer].byAltitude ? choice.altitudes : null;
  const bands = altitudes === null ? 1 : parseAltitudes(altitudes, limits.altitudes).length;
  const values = columns * rows * bands;
  if (values > limits.values) {
    throw new LimitError(
      `${countText(values, 'value')} are past the limit of ${limits.values.toLocaleString('en')}`,
    );
  }
  const { bytes, about } = GRID_FORMATS[format];
  const cells = `${columns} × ${rows} cells, ${countText(bands, 'band')}`;
  return {
    query: { layer, altitudes, bbox, step, compress: format === 'cog' ? 'deflate' : null },
    size: bytes === null ? cells : `${cells}: ${about} ${sizeText(values * bytes + HEADER_BYTES)}`,
  };
}
