import { createHash } from 'node:crypto';
import { FIELD_NAMES } from '../../shared/raster/lattice.js';
import { VERSION } from '../installation.js';
import type { EncodeOptions } from './product.js';
import type { GridProduct } from '../maps/product.js';

/** Equal for two files of a format only if their fields, options, provenance and version are. */
export function fingerprint(product: GridProduct, { compress = 'none', levels }: EncodeOptions): string {
  const { planes, ...nodes } = product.lattice;
  const hash = createHash('sha256');
  hash.update(JSON.stringify([VERSION, { ...product, lattice: nodes }, compress, levels]));
  for (const name of FIELD_NAMES) hash.update(Float64Array.from(planes[name]));
  return hash.digest('hex').slice(0, 32);
}
