import { constants, deflateSync } from 'node:zlib';
import { free } from '../free.js';

/**
 * Compresses a square tile with the floating-point predictor of TIFF Technical Note 3: each row's bytes
 * are grouped by significance, then differenced from cell to cell. `values` may fill only its
 * north-west part, `columns` wide.
 */
export function deflateTile(values: Float32Array, columns: number, bands: number, side: number): Uint8Array {
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  const [filled, plane] = [columns * bands, side * bands];
  const tile = new Uint8Array(side * plane * 4);
  for (let row = 0; row * filled < bits.length; row++) {
    const bytes = tile.subarray(row * plane * 4, (row + 1) * plane * 4);
    for (let i = 0; i < filled; i++) {
      const word = bits[row * filled + i];
      bytes[i] = word >>> 24;
      bytes[plane + i] = word >>> 16;
      bytes[2 * plane + i] = word >>> 8;
      bytes[3 * plane + i] = word;
    }
    for (let i = bytes.length - 1; i >= bands; i--) bytes[i] -= bytes[i - bands];
  }
  // After the predictor nearly all the gain is in runs and in the Huffman code, not in distant matches.
  const packed = deflateSync(tile, { strategy: constants.Z_RLE });
  free(tile);
  return packed;
}
