import { computeRaster } from '../../shared/raster/raster.js';
import { roundLevels } from '../../shared/raster/isolines.js';
import { contourLines } from './contour-lines.js';
import { type EncodedGrid, productMetadata, productTitle } from './product.js';
import { type GridProduct, unitOf } from '../maps/product.js';
import { textChunks } from './text-chunks.js';

function* features(product: GridProduct, levels?: number[]): Generator<object> {
  const { lattice, geometry, layer, profile, baseline, provenance } = product;
  for (const altitude of product.altitudes.length > 0 ? product.altitudes : [undefined]) {
    const { values } = computeRaster(lattice, geometry, { layer, altitude, profile, baseline });
    for (const level of levels ?? roundLevels(values)) {
      const coordinates = contourLines(values, geometry, level);
      if (coordinates.length === 0) continue;
      // A GIS keeps only a feature's own properties, so each says what it rests on.
      const properties = {
        level,
        unit: unitOf(product),
        layer,
        altitude: altitude ?? null,
        time: provenance.time,
        profile,
        basis: provenance.basis.summary,
        kp: provenance.kp,
        forecast: Boolean(provenance.forecast),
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
