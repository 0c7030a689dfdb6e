import { blocksOf, gridAxes } from '../../../shared/raster/axes.js';
import { computeCells } from '../../../shared/raster/cells.js';
import { bandCount, CHUNK_BYTES, type EncodedGrid } from '../product.js';
import type { GridProduct } from '../../maps/product.js';
import { tiffHead } from './directory.js';
import { pixelFields, productFields, TAG } from './fields.js';

const STRIP_BYTES = 1 << 16;

/** An uncompressed GeoTIFF. Bands are interleaved, so each cell is solved once and sent at once. */
export function stripedTiff(product: GridProduct): EncodedGrid {
  const { columns, rows } = product.geometry;
  const bands = bandCount(product);
  const rowBytes = columns * bands * 4;
  const stripRows = Math.min(rows, Math.ceil(STRIP_BYTES / rowBytes));
  const firstRows = Array.from({ length: Math.ceil(rows / stripRows) }, (_, strip) => strip * stripRows);
  const headWithPixelsAt = (start: number): Uint8Array =>
    tiffHead([
      [
        ...pixelFields(columns, rows, bands),
        ...productFields(product),
        [TAG.compression, 'short', [1]],
        [TAG.rowsPerStrip, 'long', [stripRows]],
        [TAG.stripOffsets, 'long', firstRows.map((row) => start + row * rowBytes)],
        [TAG.stripByteCounts, 'long', firstRows.map((row) => Math.min(stripRows, rows - row) * rowBytes)],
      ],
    ]);
  const start = headWithPixelsAt(0).length;

  function* chunks(): Generator<Uint8Array> {
    yield headWithPixelsAt(start);
    for (const block of blocksOf(gridAxes(product.geometry), CHUNK_BYTES / 4 / bands)) {
      yield new Uint8Array(computeCells(product.lattice, block, product).buffer);
    }
  }
  return { size: start + rows * rowBytes, chunks: chunks() };
}
