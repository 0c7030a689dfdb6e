// IONEX 1.0 and 1.1: maps of vertical TEC.
import { FormatError } from '../../../shared/errors.js';
import type { Format, RecordSink, TecMap } from '../format.js';
import { type IonexHeader, IonexLines, readHeader } from './ionex-header.js';
import { type Product, productOf } from './ionex-product.js';
import { headText, readText } from '../text.js';

const VALUE_WIDTH = 5;
const MISSING = 9999;
/** Positions are written to a tenth of a degree. */
const POSITION_TOLERANCE = 0.051;

export const ionex: Format = {
  name: 'IONEX',
  recognises: (file) => /^.{0,70}IONEX VERSION \/ TYPE/.test(headText(file).trimStart()),
  async read(file, sink) {
    const lines = new IonexLines(await readText(file));
    let more = lines.next();
    // Days that were joined with `cat` follow one another.
    while (more) {
      const header = readHeader(lines);
      const maps = readMaps(lines, header);
      const product = productOf(file.name, header);
      sink.tecMaps({ centre: product.centre, product: product.product, maps });
      describe(product, sink);
      while (more && !lines.label.startsWith('IONEX VERSION')) more = lines.next();
    }
  },
};

function describe({ centre, product, named }: Product, sink: RecordSink): void {
  if (named) sink.warn(`The file's name says ${named} and its header ${product}; it is taken as ${product}.`);
  if (product === 'predicted' || product === 'model')
    sink.warn(
      `These maps of ${centre} are a ${product === 'model' ? product : 'prediction'}, not a measurement.`,
    );
  else sink.note(`Taken as maps of the centre ${centre}, product ${product}.`);
}

/** Reads to END OF FILE, which may be absent: only the header's count shows that the file is whole. */
function readMaps(lines: IonexLines, header: IonexHeader): TecMap[] {
  const maps: TecMap[] = [];
  const counts: Record<string, number> = { TEC: 0, RMS: 0, HEIGHT: 0 };
  let ended = false;
  while (!ended && lines.next()) {
    const { label } = lines;
    const kind = /^START OF (TEC|RMS|HEIGHT) MAP$/.exec(label)?.[1];
    if (label === 'END OF FILE' || label.startsWith('IONEX VERSION')) ended = true;
    else if (kind) addMap(lines, header, kind, maps, counts[kind]++);
    else if (!readAside(lines, header)) throw lines.error('the start of a map was expected');
  }
  const verdict = ended ? 'is damaged' : 'is cut off';
  if (maps.length !== header.mapCount || maps.length === 0)
    throw new FormatError(
      `the file ${verdict}: it has ${maps.length} TEC maps where its header says ${header.mapCount}`,
    );
  for (const [kind, count] of Object.entries(counts))
    if (!ended && count > 0 && count < maps.length)
      throw new FormatError(`the file is cut off: it has ${count} of its ${maps.length} ${kind} maps`);
  return maps;
}

function addMap(lines: IonexLines, header: IonexHeader, kind: string, maps: TecMap[], index: number): void {
  const start = lines.number;
  const { time, values } = readMap(lines, header, kind);
  if (kind === 'RMS') {
    const map = maps[index]?.time === time ? maps[index] : maps.find((other) => other.time === time);
    if (!map) throw new FormatError(`line ${start}: the RMS map has no TEC map of its epoch`);
    map.rms = values;
  } else if (kind === 'TEC') {
    if (index > 0 && time <= maps[index - 1].time)
      throw new FormatError(`line ${start}: the map is not later than the one before it`);
    const { latitudes: lat, longitudes: lon } = header;
    maps.push({
      time,
      west: Math.min(lon.first, lon.first + (lon.count - 1) * lon.step),
      north: Math.max(lat.first, lat.first + (lat.count - 1) * lat.step),
      lonStep: Math.abs(lon.step),
      latStep: Math.abs(lat.step),
      columns: lon.count,
      rows: lat.count,
      tec: values,
    });
  }
}

/** Lines that may stand anywhere. An exponent holds until the next one. */
function readAside(lines: IonexLines, header: IonexHeader): boolean {
  if (lines.label === 'EXPONENT') header.exponent = lines.exponent();
  return lines.label === 'EXPONENT' || lines.label === 'COMMENT';
}

function readMap(
  lines: IonexLines,
  header: IonexHeader,
  kind: string,
): { time: number; values: Float32Array } {
  const { latitudes, longitudes } = header;
  const expect = (label: string): void => {
    do lines.nextIn('a map');
    while (readAside(lines, header));
    if (lines.label !== label) throw lines.error(`${label} was expected`);
  };
  expect('EPOCH OF CURRENT MAP');
  const time = lines.epoch();
  const values = new Float32Array(latitudes.count * longitudes.count);
  for (let index = 0; index < latitudes.count; index++) {
    expect('LAT/LON1/LON2/DLON/H');
    const [lat, lon, , step] = lines.numbers(4);
    const offsets = [
      lat - latitudes.first - index * latitudes.step,
      lon - longitudes.first,
      step - longitudes.step,
    ];
    if (offsets.some((offset) => Math.abs(offset) > POSITION_TOLERANCE))
      throw lines.error("the row is not the next one of the header's grid");
    const start = (latitudes.step < 0 ? index : latitudes.count - 1 - index) * longitudes.count;
    const row = values.subarray(start, start + longitudes.count);
    readRow(lines, row, header.exponent);
    if (longitudes.step < 0) row.reverse();
  }
  expect(`END OF ${kind} MAP`);
  return { time, values };
}

/** Values are cut by width, because they can touch. */
function readRow(lines: IonexLines, row: Float32Array, exponent: number): void {
  const divisor = 10 ** -exponent;
  for (let column = 0; column < row.length;) {
    lines.nextIn('a map');
    const text = lines.text.trimEnd();
    if (text.length % VALUE_WIDTH !== 0 || column + text.length / VALUE_WIDTH > row.length)
      throw lines.error(`the row does not hold ${row.length} values of ${VALUE_WIDTH} columns`);
    for (let at = 0; at < text.length; at += VALUE_WIDTH) {
      const cell = text.slice(at, at + VALUE_WIDTH);
      // Fortran writes asterisks for a value that is too wide.
      const value = cell === '*****' ? MISSING : /^ *-?\d+$/.test(cell) ? Number(cell) : NaN;
      if (Number.isNaN(value)) throw lines.error(`"${cell.trim()}" is not a map value`);
      row[column++] = value === MISSING ? NaN : value / divisor;
    }
  }
}
