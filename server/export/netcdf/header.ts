// The header of a netCDF classic file with 64-bit offsets (OGC 10-092r3). Numbers are big-endian.

const TYPES = {
  int: { code: 4, bytes: 4, write: 'writeInt32BE' },
  float: { code: 5, bytes: 4, write: 'writeFloatBE' },
  double: { code: 6, bytes: 8, write: 'writeDoubleBE' },
} as const;
const CHAR = 2;
const [DIMENSIONS, VARIABLES, ATTRIBUTES] = [10, 11, 12];

type NumberType = keyof typeof TYPES;
export type Attributes = Record<string, string | [NumberType, number]>;

export interface Variable {
  name: string;
  type: NumberType;
  dimensions: string[];
  attributes: Attributes;
}

export interface Dataset {
  /** Lengths. 0 marks the unlimited dimension, of which there is one record. */
  dimensions: Record<string, number>;
  attributes: Attributes;
  /** In the order of their data. Those along the unlimited dimension must come last. */
  variables: Variable[];
}

export function packNumbers(type: NumberType, values: ArrayLike<number>): Buffer {
  const { bytes, write } = TYPES[type];
  const packed = Buffer.alloc(values.length * bytes);
  for (let i = 0; i < values.length; i++) packed[write](values[i], i * bytes);
  return packed;
}

function words(...values: number[]): Buffer {
  const packed = Buffer.alloc(values.length * 4);
  values.forEach((value, i) => packed.writeUInt32BE(value, i * 4));
  return packed;
}

function text(value: string): Buffer[] {
  const bytes = Buffer.from(value);
  return [words(bytes.length), bytes, Buffer.alloc(-bytes.length & 3)];
}

function list(tag: number, items: Buffer[][]): Buffer[] {
  return [words(items.length > 0 ? tag : 0, items.length), ...items.flat()];
}

function attributeList(attributes: Attributes): Buffer[] {
  const items = Object.entries(attributes).map(([name, value]) =>
    typeof value === 'string'
      ? [...text(name), words(CHAR), ...text(value)]
      : [...text(name), words(TYPES[value[0]].code, 1), packNumbers(value[0], [value[1]])],
  );
  return list(ATTRIBUTES, items);
}

function headerWithDataAt(start: number, { dimensions, attributes, variables }: Dataset): Buffer {
  const names = Object.keys(dimensions);
  let begin = start;
  const entries = variables.map((variable) => {
    const { code, bytes } = TYPES[variable.type];
    const size = variable.dimensions.reduce<number>((total, name) => total * (dimensions[name] || 1), bytes);
    const place = words(code, size, Math.floor(begin / 2 ** 32), begin % 2 ** 32);
    begin += size;
    const shape = words(
      variable.dimensions.length,
      ...variable.dimensions.map((name) => names.indexOf(name)),
    );
    return [...text(variable.name), shape, ...attributeList(variable.attributes), place];
  });
  return Buffer.concat([
    Buffer.from('CDF\x02'),
    words(1),
    ...list(
      DIMENSIONS,
      names.map((name) => [...text(name), words(dimensions[name])]),
    ),
    ...attributeList(attributes),
    ...list(VARIABLES, entries),
  ]);
}

export function netcdfHeader(dataset: Dataset): Buffer {
  return headerWithDataAt(headerWithDataAt(0, dataset).length, dataset);
}
