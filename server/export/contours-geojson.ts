import { LAYERS } from '../../shared/raster/layers.js';
import { computeRaster } from '../../shared/raster/raster.js';
import { isolines, roundLevels } from '../../shared/raster/isolines.js';
import { type EncodedGrid, productMetadata, productTitle } from './product.js';
import type { GridProduct } from '../maps/product.js';
import { textChunks } from './text-chunks.js';

const round = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;

function* features(product: GridProduct, levels?: number[]): Generator<object> {
  const { lattice, geometry, layer, profile, provenance } = product;
  const { bbox, step, columns } = geometry;
  for (const altitude of product.altitudes.length > 0 ? product.altitudes : [undefined]) {
    const { values } = computeRaster(lattice, geometry, { layer, altitude, profile });
    for (const level of levels ?? roundLevels(values)) {
      const coordinates = isolines(values, columns, level).map((line) =>
        line.map(([x, y]) => [round(bbox[0] + x * step), round(bbox[3] - y * step)]),
      );
      if (coordinates.length === 0) continue;
      // A GIS keeps only a feature's own properties, so each says what it rests on.
      const properties = {
        level,
        unit: LAYERS[layer].unit,
        layer,
        altitude: altitude ?? null,
        time: provenance.time,
        profile,
        basis: provenance.basis.summary,
        simulated: provenance.sources.simulated,
      };
      yield { type: 'Feature', properties, geometry: { type: 'MultiLineString', coordinates } };
    }
  }
}

function* pieces(product: GridProduct, levels?: number[]): Generator<string> {
  const collection = {
    type: 'FeatureCollection',
    description: productTitle(product),
    metadata: productMetadata(product),
  };
  yield `${JSON.stringify(collection).slice(0, -1)},"features":[`;
  let separator = '\n';
  for (const feature of features(product, levels)) {
    yield separator + JSON.stringify(feature);
    separator = ',\n';
  }
  yield '\n]}\n';
}

/** One feature for each level and altitude. Without `levels`, each altitude gets about ten round ones. */
export function contoursGeojson(product: GridProduct, levels?: number[]): EncodedGrid {
  return { chunks: textChunks(pieces(product, levels)) };
}
