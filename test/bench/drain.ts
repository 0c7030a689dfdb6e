import type { EncodedGrid } from '../../dist/server/export/encode.js';

/** Computes an export and drops it, as a fast reader would. Returns its length. */
export function drain({ chunks }: EncodedGrid) {
  let bytes = 0;
  for (const chunk of chunks) bytes += chunk.length;
  return bytes;
}
