import fc from 'fast-check';

/** Copies of a file with a few bytes changed, dropped, repeated or cut off. */
export function damaged(original: Uint8Array) {
  const edit = fc.tuple(
    fc.constantFrom('set', 'digit', 'drop', 'repeat', 'cut'),
    fc.noBias(fc.nat(original.length - 1)),
    fc.nat(255),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes: Buffer, [kind, at, value]) => {
      const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
      const parts = {
        set: [before, Buffer.of(value), after.subarray(1)],
        digit: [before, Buffer.from('0123456789 -.\n'[value % 14]), after.subarray(1)],
        drop: [before, after.subarray(value)],
        repeat: [before, after.subarray(0, value), after],
        cut: [before],
      };
      return Buffer.concat(parts[kind]);
    }, Buffer.from(original)),
  );
}
