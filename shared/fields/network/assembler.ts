// Just enough of WebAssembly's binary format to write a few loops. Instructions nest as in its text format.

/** Bytes, in arrays of any depth. */
export type Code = number | readonly Code[];

export interface Procedure {
  /** The numbers of its variables, which count on from one kind to the next in this order. */
  integerParameters: number;
  integers: number;
  vectors: number;
  body: Code;
}

const [I32, V128, NO_RESULT, END] = [0x7f, 0x7b, 0x40, 0x0b];

const bytesOf = (code: Code): number[] => (typeof code === 'number' ? [code] : code.flatMap(bytesOf));
const unsigned = (n: number): Code => (n < 128 ? n : [(n & 127) | 128, unsigned(n >>> 7)]);
const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(bytesOf(code));
const name = (text: string): Code => list([...text].map((letter) => letter.charCodeAt(0)));
const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const binary =
  (opcode: Code) =>
  (a: Code, b: Code): Code => [a, b, opcode];

export const get = (variable: number): Code => [0x20, variable];
export const set = (variable: number, value: Code): Code => [value, 0x21, variable];

/** Runs `body` once, and again for as long as `condition` holds. */
export const doWhile = (body: Code, condition: Code): Code => [
  0x03,
  NO_RESULT,
  body,
  condition,
  0x0d,
  0,
  END,
];

export const i32 = {
  /** From 0 to 63, which take one byte. */
  small: (value: number): Code => [0x41, value],
  add: binary(0x6a),
  mul: binary(0x6c),
  less: binary(0x49),
};

/** Four single-precision numbers at once. Addresses and offsets are in bytes. */
export const f32x4 = {
  constant: (value: number): Code => [simd(12), [...new Uint8Array(new Float32Array(4).fill(value).buffer)]],
  load: (address: Code, offset: number = 0): Code => [address, simd(0), 2, offset],
  /** One number into all four lanes. */
  loadOne: (address: Code): Code => [address, simd(9), 2, 0],
  store: (address: Code, value: Code, offset: number = 0): Code => [address, value, simd(11), 2, offset],
  add: binary(simd(228)),
  mul: binary(simd(230)),
  div: binary(simd(231)),
  /** Each gives its first operand if either is NaN. */
  min: binary(simd(234)),
  max: binary(simd(235)),
};

/** A module that exports the procedures and imports `env.memory`. */
export function assemble(procedures: Record<string, Procedure>): Uint8Array<ArrayBuffer> {
  const all = Object.values(procedures);
  const section = (id: number, items: Code[]): Code => [id, sized(list(items))];
  const types = all.map(({ integerParameters }) => [0x60, list(Array(integerParameters).fill(I32)), 0]);
  const exported = Object.keys(procedures).map((key, i) => [name(key), 0, i]);
  const bodies = all.map(({ integers, vectors, body }) =>
    sized([2, integers, I32, vectors, V128, body, END]),
  );
  return Uint8Array.from(
    bytesOf([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, types),
      section(2, [[name('env'), name('memory'), 2, 0, 1]]),
      section(3, [...all.keys()]),
      section(7, exported),
      section(10, bodies),
    ]),
  );
}
