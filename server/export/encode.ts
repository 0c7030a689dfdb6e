import { LimitError, ParameterError } from '../../shared/errors.js';
import { LAYERS } from '../../shared/raster/layers.js';
import { cellWarnings } from '../maps/cell-warnings.js';
import { contoursGeojson } from './contours-geojson.js';
import { fingerprint } from './fingerprint.js';
import { gridCsv } from './grid-csv.js';
import { cfNetcdf } from './netcdf/cf-grid.js';
import { bandCount, type EncodedGrid, type EncodeOptions } from './product.js';
import type { GridProduct } from '../maps/product.js';
import { cloudOptimizedTiff } from './tiff/cloud-optimized.js';
import { stripedTiff } from './tiff/striped.js';

export type { EncodedGrid, EncodeOptions };

export const EXPORT_FORMATS = {
  tif: { mediaType: 'image/tiff', label: 'GeoTIFF' },
  nc: { mediaType: 'application/x-netcdf', label: 'CF netCDF' },
  csv: { mediaType: 'text/csv; charset=utf-8', label: 'CSV' },
  geojson: { mediaType: 'application/geo+json', label: 'GeoJSON contours' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** With two things that its metadata say. */
export interface ExportedGrid extends EncodedGrid {
  /** The product's own, then those about its cells. */
  warnings: string[];
  fingerprint: string;
}

// TIFF and classic netCDF count bytes in 32 bits, and overviews add a third.
const MAX_VALUES = 750_000_000;
const MAX_BANDS = 65_535;
const MAX_LEVELS = 100;

function check(product: GridProduct, format: ExportFormat, { compress, levels }: EncodeOptions): void {
  const { layer, altitudes, geometry } = product;
  if (LAYERS[layer].byAltitude !== altitudes.length > 0) {
    throw new ParameterError(
      `altitudes: ${layer} ${altitudes.length > 0 ? 'takes none' : 'needs one or more'}`,
    );
  }
  if (altitudes.length > MAX_BANDS) {
    throw new LimitError(`altitudes: ${altitudes.length} are past the limit of ${MAX_BANDS}`);
  }
  const values = geometry.columns * geometry.rows * bandCount(product);
  if (values > MAX_VALUES) {
    throw new LimitError(`step, altitudes: ${values} values are past the limit of ${MAX_VALUES} in one file`);
  }
  if (compress === 'deflate' && format !== 'tif') {
    throw new ParameterError(
      `compress: only a GeoTIFF can be compressed, not ${EXPORT_FORMATS[format].label}`,
    );
  }
  if (levels === undefined) return;
  if (format !== 'geojson') {
    throw new ParameterError(`levels: only contours have levels, not ${EXPORT_FORMATS[format].label}`);
  }
  if (levels.length === 0 || levels.length > MAX_LEVELS || !levels.every(Number.isFinite)) {
    throw new ParameterError(`levels: give from 1 to ${MAX_LEVELS} numbers`);
  }
}

function encode(product: GridProduct, format: ExportFormat, options: EncodeOptions): EncodedGrid {
  switch (format) {
    case 'tif':
      return options.compress === 'deflate' ? cloudOptimizedTiff(product) : stripedTiff(product);
    case 'nc':
      return cfNetcdf(product);
    case 'csv':
      return gridCsv(product);
    case 'geojson':
      return contoursGeojson(product, options.levels && [...new Set(options.levels)]);
  }
}

/** Throws for a wrong parameter at once; the values are computed only as the chunks are taken. */
export function encodeGrid(
  product: GridProduct,
  format: ExportFormat,
  options: EncodeOptions = {},
): ExportedGrid {
  check(product, format, options);
  const warnings = [...product.provenance.warnings, ...cellWarnings(product)];
  const labelled = {
    ...product,
    provenance: { ...product.provenance, warnings },
    fingerprint: fingerprint(product, options),
  };
  return { ...encode(labelled, format, options), warnings, fingerprint: labelled.fingerprint };
}

/** `topside_ne_600km_20050404T100000Z_simulated.tif`. The names of a series sort by time. */
export function exportFileName(
  { layer, altitudes, profile, baseline, provenance }: GridProduct,
  format: ExportFormat,
): string {
  const span = [...new Set([Math.min(...altitudes), Math.max(...altitudes)])].join('-');
  const parts = [
    'topside',
    layer,
    altitudes.length > 0 && `${span}km`,
    profile !== 'epstein' && profile,
    baseline && 'vs-climatology',
    provenance.time.replace(/[-:]/g, ''),
    provenance.sources.simulated && 'simulated',
  ];
  return `${parts.filter(Boolean).join('_')}.${format}`;
}
