// IONEX 1.0 and 1.1: maps of vertical TEC.
import { FormatError } from '../../../shared/errors.js';
import { median } from '../../../shared/median.js';
import { reportCutOff } from '../cut-off.js';
import type { Format, RecordSink, TecMap } from '../format.js';
import { headText, readText } from '../text.js';
import type { InputFile } from '../unpack/input-file.js';
import { type IonexHeader, IonexLines, readHeader } from './ionex-header.js';
import { readAside, readMap } from './ionex-map.js';
import { type Product, productOf } from './ionex-product.js';
import { removeFillers } from './map-fillers.js';

/** As written in a cell, before the exponent. */
const FILLERS = [0, 999];
const MAP_START = /^START OF (TEC|RMS|HEIGHT) MAP$/;

export const ionex: Format = {
  name: 'IONEX',
  recognises: (file) => /^.{0,70}IONEX VERSION \/ TYPE/.test(headText(file).trimStart()),
  async read(file, sink) {
    const lines = new IonexLines(await readText(file));
    let more = lines.next();
    // Days that were joined with `cat` follow one another.
    for (let first = true; more; first = false) {
      const header = first ? readHeader(lines) : laterHeader(file, lines, sink);
      if (!header) break;
      const product = productOf(file.name, header);
      const maps = new MapReader(file, lines, header, sink).read();
      sink.tecMaps({ centre: product.centre, product: product.product, maps });
      describe(product, sink);
      // A file that grows through the day announces any number.
      if (maps.length !== header.mapCount && product.product !== 'realtime')
        sink.warn(
          `${maps.length} TEC maps were read, where the header announces ${header.mapCount ?? 'no number'}.`,
        );
      while (more && !lines.label.startsWith('IONEX VERSION')) more = lines.next();
    }
  },
};

/** The days before it are sound, even if the file ends here. */
function laterHeader(file: InputFile, lines: IonexLines, sink: RecordSink): IonexHeader | undefined {
  try {
    return readHeader(lines);
  } catch (error) {
    if (!(error instanceof FormatError && lines.exhausted)) throw error;
    return void reportCutOff(file, sink, lines.number, 'a header');
  }
}

function describe({ centre, product, named }: Product, sink: RecordSink): void {
  if (named) sink.warn(`The file's name says ${named} and its header ${product}; it is taken as ${product}.`);
  if (product === 'predicted' || product === 'model')
    sink.warn(
      `These maps of ${centre} are a ${product === 'model' ? product : 'prediction'}, not a measurement.`,
    );
  else sink.note(`Taken as maps of the centre ${centre}, product ${product}.`);
}

/** Reads the maps under one header, to END OF FILE, which may be absent. A damaged map costs only itself. */
class MapReader {
  private readonly maps: { map: TecMap; line: number }[] = [];
  private fillers = 0;

  constructor(
    private readonly file: InputFile,
    private readonly lines: IonexLines,
    private readonly header: IonexHeader,
    private readonly sink: RecordSink,
  ) {}

  read(): TecMap[] {
    const { lines, header, sink } = this;
    for (let more = lines.next(), lost = false; more;) {
      const { label, number } = lines;
      if (label === 'END OF FILE' || label.startsWith('IONEX VERSION')) break;
      const kind = MAP_START.exec(label)?.[1];
      try {
        if (kind) this.add(kind);
        else if (!readAside(lines, header) && !lost) throw lines.error('the start of a map was expected');
        lost &&= !kind;
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        this.lose(error, kind);
        lost = true;
        // The line at fault may start the next map.
        if (lines.number > number && !lines.exhausted) continue;
      }
      more = lines.next();
    }
    if (this.fillers > 0)
      sink.warn(
        `${this.fillers} map values of 0 or 999 stand apart from all around them, and were taken as missing.`,
      );
    return this.inOrder();
  }

  private lose({ message }: FormatError, kind: string | undefined): void {
    const { file, lines, sink } = this;
    const part = kind ? `${kind === 'RMS' ? 'an' : 'a'} ${kind} map` : 'a map';
    if (lines.exhausted && lines.label !== 'END OF FILE') return reportCutOff(file, sink, lines.number, part);
    sink.skip(`${part} is damaged: ${message.replace(/^line \d+: /, '')}`, lines.number);
    sink.warn('The file is damaged. Its sound maps were read.');
  }

  private add(kind: string): void {
    const { lines, header, sink } = this;
    const line = lines.number;
    const { time, values } = readMap(lines, header, kind, () =>
      sink.skip('a map value is not a number', lines.number),
    );
    const fillers = FILLERS.map((cell) => Math.fround(cell / 10 ** -header.exponent));
    const { latitudes: lat, longitudes: lon } = header;
    if (kind === 'HEIGHT') return sink.note('The maps of height were not read.');
    if (kind === 'RMS') {
      const map = this.maps.find((other) => other.map.time === time && !other.map.rms)?.map;
      if (!map) return sink.skip('the RMS map has no TEC map of its epoch', line);
      // These say that no error was estimated.
      const rms = values.map((value) => (fillers.includes(value) ? NaN : value));
      if (rms.some((value) => value > 0)) map.rms = rms;
      return;
    }
    for (const filler of fillers) this.fillers += removeFillers(values, lon.count, filler);
    if (!values.some((value) => value > 0)) return sink.skip('the map has no values', line);
    const map = {
      time,
      west: Math.min(lon.first, lon.first + (lon.count - 1) * lon.step),
      north: Math.max(lat.first, lat.first + (lat.count - 1) * lat.step),
      lonStep: Math.abs(lon.step),
      latStep: Math.abs(lat.step),
      columns: lon.count,
      rows: lat.count,
      tec: values,
    };
    this.maps.push({ map, line });
  }

  /** Of two maps that are out of order, the one that fits its other neighbour less is misdated. */
  private inOrder(): TecMap[] {
    const { maps } = this;
    const middle = median(maps.map(({ map }) => map.time));
    for (let index = 1; index < maps.length; index++) {
      const [before, first, second, after] = [-2, -1, 0, 1].map((step) => maps[index + step]?.map.time);
      if (second > first) continue;
      const firstIsWrong =
        second < first &&
        !(second <= before) &&
        (after <= first || Math.abs(first - middle) > Math.abs(second - middle));
      const [{ line }] = maps.splice(firstIsWrong ? index - 1 : index, 1);
      this.sink.skip("the map's epoch is out of order with those around it", line);
      index--;
    }
    return maps.map(({ map }) => map);
  }
}
