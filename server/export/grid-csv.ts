import { blocksOf, gridAxes, tidyDegrees } from '../../shared/raster/axes.js';
import { computeCells } from '../../shared/raster/cells.js';
import { wrapLongitude } from '../../shared/raster/grid.js';
import { STATUSES } from '../../shared/reconstruction/status.js';
import { csvLine } from '../../shared/csv-text.js';
import { bandCount, type EncodedGrid, productMetadata } from './product.js';
import { type GridProduct, unitOf } from '../maps/product.js';
import { textChunks } from './text-chunks.js';

const BLOCK_VALUES = 8192;

function* lines(product: GridProduct): Generator<string> {
  const { layer, altitudes, provenance } = product;
  const { tec, peak, uth, simulated } = provenance.sources;
  const place = altitudes.length > 0 ? 'time,lat,lon,altitude' : 'time,lat,lon';
  yield `${place},${layer},unit,status,profile,tecSource,peakSource,uthSource,simulated,about\n`;

  // Only `about` can hold a user's text. A comment line would say it once too, but would trip CSV readers.
  const entries = Object.entries(productMetadata(product)).map(([key, text]) => `${key}: ${text}`);
  let about = csvLine([entries.join(' | ')]).trimEnd();
  const heights = altitudes.length > 0 ? altitudes.map((altitude) => `${altitude},`) : [''];
  const endings = STATUSES.map((status) =>
    ['', unitOf(product), status, product.profile, tec, peak, uth, simulated, ''].join(','),
  );
  for (const block of blocksOf(gridAxes(product.geometry), BLOCK_VALUES / bandCount(product))) {
    const status = new Uint8Array(block.lats.length * block.lons.length * heights.length);
    const values = computeCells(product.lattice, block, product, status);
    let i = 0;
    for (const lat of block.lats) {
      for (const lon of block.lons) {
        const cell = `${provenance.time},${tidyDegrees(lat)},${tidyDegrees(wrapLongitude(lon))},`;
        for (const height of heights) {
          const value = Number.isNaN(values[i]) ? '' : values[i].toPrecision(7);
          yield `${cell}${height}${value}${endings[status[i++]]}${about}\n`;
          about = '';
        }
      }
    }
  }
}

/** One row for each cell and altitude, from the north-west. */
export function gridCsv(product: GridProduct): EncodedGrid {
  return { chunks: textChunks(lines(product)) };
}
