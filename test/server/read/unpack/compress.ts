/** Unix compress, for fixtures. The table is cleared whenever it fills. */
export function compress(bytes: Uint8Array, maxWidth = 16) {
  const out = [0x1f, 0x9d, 0x80 | maxWidth];
  let table = new Map<number, number>();
  let [width, bits, bitCount, written] = [9, 0, 0, 0];
  const emit = (code: number) => {
    bits |= code << bitCount;
    for (bitCount += width; bitCount >= 8; bitCount -= 8, bits >>>= 8) out.push(bits & 255);
    written++;
  };
  const setWidth = (next: number) => {
    while (written % 8) emit(0);
    width = next;
  };
  let run = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const known = table.get(run * 256 + byte);
    if (known !== undefined) {
      run = known;
      continue;
    }
    emit(run);
    const free = 257 + table.size;
    if (free === 1 << maxWidth) {
      emit(256);
      setWidth(9);
      table = new Map();
    } else {
      if (free === 1 << width) setWidth(width + 1);
      table.set(run * 256 + byte, free);
    }
    run = byte;
  }
  if (bytes.length > 0) emit(run);
  if (bitCount > 0) out.push(bits);
  return Buffer.from(out);
}
