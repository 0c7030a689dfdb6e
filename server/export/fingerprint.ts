import { createHash } from 'node:crypto';
import { VERSION } from '../installation.js';
import type { EncodeOptions } from './product.js';
import type { GridProduct } from '../maps/product.js';

/** Equal for two files of a format only if their fields, options, provenance and version are. */
export function fingerprint(product: GridProduct, { compress = 'none', levels }: EncodeOptions): string {
  const { lattice, baseline, ...rest } = product;
  const hash = createHash('sha256');
  hash.update(JSON.stringify([VERSION, rest, compress, levels]));
  for (const { planes, ...nodes } of baseline ? [lattice, baseline] : [lattice]) {
    hash.update(JSON.stringify([nodes, Object.keys(planes)]));
    for (const plane of Object.values(planes)) hash.update(Float64Array.from(plane ?? []));
  }
  return hash.digest('hex').slice(0, 32);
}
