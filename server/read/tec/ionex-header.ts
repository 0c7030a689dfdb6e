import { FormatError, LimitError } from '../../../shared/errors.js';
import { HOUR, MINUTE } from '../../../shared/time.js';

const MAX_NODES = 4_000_000;

/** Node `index` lies at `first + index * step`. The step may be negative. */
export interface Axis {
  first: number;
  step: number;
  count: number;
}

export interface IonexHeader {
  agency: string;
  /** The satellite system or the model, such as GPS or IRI. */
  system: string;
  /** The comments and the description, of which the first line is a title. */
  remarks: string[];
  /** No observables and no mapping function, which is how the format marks a theoretical model. */
  theoretical: boolean;
  mapCount: number | undefined;
  exponent: number;
  latitudes: Axis;
  longitudes: Axis;
}

/** The lines of an IONEX file, read one after another. */
export class IonexLines {
  /** The line last read, its number and its label. */
  text = '';
  number = 0;
  private offset = 0;

  private readonly length: number;

  constructor(private readonly whole: string) {
    this.length = whole.trimEnd().length;
  }

  get label(): string {
    return this.text.slice(60).trim();
  }

  /** Whether nothing but blanks follows the line last read. */
  get exhausted(): boolean {
    return this.offset >= this.length;
  }

  /** Moves to the next line that is not blank. False at the end of the file. */
  next(): boolean {
    while (this.offset < this.whole.length) {
      const found = this.whole.indexOf('\n', this.offset);
      const end = found < 0 ? this.whole.length : found;
      this.text = this.whole.slice(this.offset, end);
      this.offset = end + 1;
      this.number++;
      if (this.text.trim()) return true;
    }
    return false;
  }

  /** As `next`, inside a part that must go on. */
  nextIn(part: string): void {
    if (!this.next()) throw new FormatError(`line ${this.number}: the file is cut off inside ${part}`);
  }

  error(message: string): FormatError {
    const cut = this.offset > this.whole.length ? '; the file is cut off' : '';
    return new FormatError(`line ${this.number}: ${message}${cut}`);
  }

  /** The numbers before the label. They are told apart by sign and point, since "87.5-180.0" is usual. */
  numbers(count: number): number[] {
    const cells = this.text
      .slice(0, 60)
      .trim()
      .split(/\s+|(?=-)/);
    const values = cells
      .slice(0, count)
      .map((cell) => (/^[-+]?(\d+\.?\d*|\.\d+)$/.test(cell) ? Number(cell) : NaN));
    if (values.length < count || values.some(Number.isNaN))
      throw this.error(`${this.label} needs ${count === 1 ? 'a number' : `${count} numbers`}`);
    return values;
  }

  /** Hour 24 is the next day's midnight. */
  epoch(): number {
    const [year, month, day, hour, minute, second] = this.numbers(6);
    const midnight = new Date(Date.UTC(year, month - 1, day));
    const exists =
      midnight.getUTCFullYear() === year &&
      midnight.getUTCMonth() === month - 1 &&
      midnight.getUTCDate() === day;
    if (!exists || Math.min(hour, minute, second) < 0 || hour > 24 || minute > 60 || second > 60)
      throw this.error(`"${this.text.slice(0, 60).trim()}" is not a real time`);
    return midnight.getTime() + Math.round(hour * HOUR + minute * MINUTE + second * 1000);
  }

  exponent(): number {
    const [exponent] = this.numbers(1);
    if (!Number.isInteger(exponent) || Math.abs(exponent) > 6)
      throw this.error(`EXPONENT ${exponent} is not possible`);
    return exponent;
  }
}

function readAxis(lines: IonexLines, limit: number): Axis {
  const [first, last, step] = lines.numbers(3);
  const steps = (last - first) / step;
  const whole = steps >= 1 && Math.abs(steps - Math.round(steps)) < 1e-6;
  if (!whole || Math.max(Math.abs(first), Math.abs(last)) > limit)
    throw lines.error(`${lines.label} does not describe a grid`);
  return { first, step, count: Math.round(steps) + 1 };
}

export function readHeader(lines: IonexLines): IonexHeader {
  const header: Partial<IonexHeader> = {};
  const system = lines.text.slice(40, 43).toUpperCase();
  const remarks: string[] = [];
  let [unobserved, unmapped] = [false, false];
  for (lines.nextIn('its header'); lines.label !== 'END OF HEADER'; lines.nextIn('its header')) {
    const { label, text } = lines;
    const content = text.slice(0, 60).trim();
    if (label === 'PGM / RUN BY / DATE') header.agency = text.slice(0, 40);
    else if (label === 'COMMENT' || label === 'DESCRIPTION') remarks.push(content);
    else if (label === 'OBSERVABLES USED') unobserved = content === '';
    else if (label === 'MAPPING FUNCTION') unmapped = content === 'NONE';
    else if (label === '# OF MAPS IN FILE')
      header.mapCount = /^\d+$/.test(content) ? Number(content) : undefined;
    else if (label === 'EXPONENT') header.exponent = lines.exponent();
    else if (label === 'LAT1 / LAT2 / DLAT') header.latitudes = readAxis(lines, 90);
    else if (label === 'LON1 / LON2 / DLON') header.longitudes = readAxis(lines, 360);
    else if (label === 'MAP DIMENSION' && lines.numbers(1)[0] !== 2)
      throw lines.error('the maps are three-dimensional; only maps of vertical TEC are read');
  }
  const { agency = '', exponent = -1, mapCount, latitudes, longitudes } = header;
  if (!latitudes || !longitudes)
    throw lines.error('the header lacks LAT1 / LAT2 / DLAT or LON1 / LON2 / DLON');
  if (latitudes.count * longitudes.count > MAX_NODES)
    throw new LimitError(`the maps are past the limit of ${MAX_NODES} nodes`);
  return {
    agency,
    system,
    remarks: remarks.filter(Boolean),
    theoretical: unobserved && unmapped,
    exponent,
    mapCount,
    latitudes,
    longitudes,
  };
}
