// The kernels in WebAssembly's vector instructions, which JavaScript cannot reach.
import { assemble, type Code, doWhile, f32x4, get, i32, type Procedure, set } from './assembler.js';
import { BLOCK_COLUMNS, BLOCK_ROWS, FLOAT, type Kernels } from './kernels.js';

// Its types come only with those of the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Omit<Kernels, 'buffer'> };
};

const PAGE = 65_536;
const VECTOR = 4 * FLOAT;

const range = (length: number, first: number = 0): number[] => Array.from({ length }, (_, i) => first + i);
const advance = (variable: number, by: Code): Code => set(variable, i32.add(get(variable), by));
const times = (variable: number, factor: number): Code => i32.mul(get(variable), i32.small(factor));
const count = (variable: number, step: Code, end: number, body: Code): Code => [
  set(variable, i32.small(0)),
  doWhile([body, advance(variable, step)], i32.less(get(variable), get(end))),
];

/** Each block of the product is summed in eight registers: four rows of two vectors. */
function multiply(): Procedure {
  const [a, aRowStep, aColumnStep, b, start, out, rows, inner, width] = range(9);
  const [row, column, k, inA, inB] = range(5, 9);
  const [factor, ...fromB] = range(3, 14);
  const sums = range(BLOCK_ROWS).map((i) => range(2, 17 + 2 * i));
  const eachSum = (code: (sum: number, i: number, half: number) => Code): Code =>
    sums.map((pair, i) => pair.map((sum, half) => code(sum, i, half)));
  const inColumn = (address: Code): Code => i32.add(address, get(column));
  const addProducts = [
    fromB.map((vector, half) => set(vector, f32x4.load(get(inB), half * VECTOR))),
    sums.map((pair, i) => [
      set(factor, f32x4.loadOne(i32.add(get(inA), times(aRowStep, i)))),
      pair.map((sum, half) => set(sum, f32x4.add(get(sum), f32x4.mul(get(factor), get(fromB[half]))))),
    ]),
    advance(inA, get(aColumnStep)),
    advance(inB, get(width)),
  ];
  const block = [
    eachSum((sum, _, half) => set(sum, f32x4.load(inColumn(get(start)), half * VECTOR))),
    set(inA, get(a)),
    set(inB, inColumn(get(b))),
    count(k, i32.small(1), inner, addProducts),
    eachSum((sum, i, half) =>
      f32x4.store(inColumn(i32.add(get(out), times(width, i))), get(sum), half * VECTOR),
    ),
  ];
  const body = [
    set(width, times(width, FLOAT)),
    count(row, i32.small(BLOCK_ROWS), rows, [
      count(column, i32.small(BLOCK_COLUMNS * FLOAT), width, block),
      advance(a, times(aRowStep, BLOCK_ROWS)),
      advance(out, times(width, BLOCK_ROWS)),
    ]),
  ];
  return { integerParameters: 9, integers: 5, vectors: 11, body };
}

// Lambert's continued fraction for tanh, cut after nine terms. It reaches 1 at the limit, and is never 1e-5 out.
const NUMERATOR = [34_459_425, 4_729_725, 135_135, 990, 1];
const DENOMINATOR = [34_459_425, 16_216_200, 945_945, 13_860, 45];
const LIMIT = 6.297;

function tanh(): Procedure {
  const [at, end, x, square] = range(4);
  // Held in variables, or the loop would build each anew.
  const constants = [...new Set([...NUMERATOR, ...DENOMINATOR, LIMIT, -LIMIT])];
  const constant = (value: number): Code => get(4 + constants.indexOf(value));
  const polynomial = ([first, ...rest]: number[]): Code =>
    rest.length > 0 ? f32x4.add(constant(first), f32x4.mul(get(square), polynomial(rest))) : constant(first);
  const step = [
    set(x, f32x4.max(f32x4.min(f32x4.load(get(at)), constant(LIMIT)), constant(-LIMIT))),
    set(square, f32x4.mul(get(x), get(x))),
    f32x4.store(get(at), f32x4.div(f32x4.mul(get(x), polynomial(NUMERATOR)), polynomial(DENOMINATOR))),
    advance(at, i32.small(VECTOR)),
  ];
  const body = [
    constants.map((value, i) => set(4 + i, f32x4.constant(value))),
    doWhile(step, i32.less(get(at), get(end))),
  ];
  return { integerParameters: 2, integers: 0, vectors: 2 + constants.length, body };
}

let compiled: object | undefined;

/** Throws where WebAssembly is missing, or a page's security policy forbids it. */
export function simdKernels(bytes: number): Kernels {
  compiled ??= new WebAssembly.Module(assemble({ multiply: multiply(), tanh: tanh() }));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  return { ...new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
}
