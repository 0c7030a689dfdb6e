import { deflateRawSync, inflateRawSync } from 'node:zlib';

// A map is one byte, and then deflated data. The byte is a number of decimals, for values held as
// 16-bit differences from their western neighbour, or FLOATS for values that do not fit that way.
const FLOATS = 255;
const MISSING = -32768;

/** Loses nothing. */
export function encodeMap(values: Float32Array): Buffer {
  for (let decimals = 0; decimals <= 3; decimals++) {
    const steps = differences(values, 10 ** decimals);
    if (steps) return pack(decimals, steps);
  }
  return pack(FLOATS, values);
}

export function decodeMap(blob: Buffer): Float32Array {
  // Copied, because a typed array must start on a multiple of its size.
  const { buffer } = new Uint8Array(inflateRawSync(blob.subarray(1)));
  if (blob[0] === FLOATS) return new Float32Array(buffer);
  const scale = 10 ** blob[0];
  const counts = new Int16Array(buffer);
  const values = new Float32Array(counts.length);
  for (let index = 0; index < counts.length; index++) {
    if (index > 0) counts[index] += counts[index - 1];
    values[index] = counts[index] === MISSING ? NaN : counts[index] / scale;
  }
  return values;
}

export function encodeMask(mask: Uint8Array): Buffer {
  return deflateRawSync(mask);
}

export function decodeMask(blob: Buffer): Uint8Array {
  return new Uint8Array(inflateRawSync(blob));
}

function differences(values: Float32Array, scale: number): Int16Array | undefined {
  const steps = new Int16Array(values.length);
  for (let index = 0, previous = 0; index < values.length; index++) {
    const missing = Number.isNaN(values[index]);
    const count = missing ? MISSING : Math.round(values[index] * scale);
    if (!missing && (Math.abs(count) >= -MISSING || Math.fround(count / scale) !== values[index]))
      return undefined;
    // A difference that overflows wraps round, and wraps back when it is summed.
    steps[index] = count - previous;
    previous = count;
  }
  return steps;
}

function pack(kind: number, data: Int16Array | Float32Array): Buffer {
  return Buffer.concat([Buffer.of(kind), deflateRawSync(data)]);
}
