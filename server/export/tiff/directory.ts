// The structure of a little-endian classic TIFF (TIFF 6.0, section 2).

const TYPES = {
  ascii: { code: 2, array: Uint8Array },
  short: { code: 3, array: Uint16Array },
  long: { code: 4, array: Uint32Array },
  double: { code: 12, array: Float64Array },
};

export type Field =
  | [tag: number, type: 'ascii', value: string]
  | [tag: number, type: 'short' | 'long' | 'double', values: number[]];

const ENTRY_BYTES = 12;

function fieldValues([, type, value]: Field): Uint8Array | Uint16Array | Uint32Array | Float64Array {
  return type === 'ascii' ? new TextEncoder().encode(`${value}\0`) : new TYPES[type].array(value);
}

/**
 * All of a file that comes before its pixels: the header, `preamble`, each image's directory, then the
 * values that do not fit in their entries. Its length does not depend on the numbers in the fields.
 */
export function tiffHead(images: Field[][], preamble: string = ''): Uint8Array {
  const align = (offset: number): number => Math.ceil(offset / 2) * 2;
  const directories = images.map((fields) =>
    fields
      .toSorted(([a], [b]) => a - b)
      .map((field) => ({ tag: field[0], type: TYPES[field[1]].code, values: fieldValues(field) })),
  );
  let at = align(8 + preamble.length);
  let spill = directories.reduce((end, entries) => end + 6 + ENTRY_BYTES * entries.length, at);
  const length = directories
    .flat()
    .reduce((end, { values }) => end + (values.byteLength > 4 ? align(values.byteLength) : 0), spill);

  const head = Buffer.from(new ArrayBuffer(length));
  head.write('II*\0', 'latin1');
  head.writeUInt32LE(at, 4);
  head.write(preamble, 8, 'latin1');
  for (const entries of directories) {
    at = head.writeUInt16LE(entries.length, at);
    for (const { tag, type, values } of entries) {
      head.writeUInt16LE(tag, at);
      head.writeUInt16LE(type, at + 2);
      head.writeUInt32LE(values.length, at + 4);
      if (values.byteLength > 4) {
        head.writeUInt32LE(spill, at + 8);
        head.set(new Uint8Array(values.buffer), spill);
        spill += align(values.byteLength);
      } else head.set(new Uint8Array(values.buffer), at + 8);
      at += ENTRY_BYTES;
    }
    at = head.writeUInt32LE(entries === directories.at(-1) ? 0 : at + 4, at);
  }
  return head;
}
