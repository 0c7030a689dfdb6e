import { FormatError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import type { Column } from './columns.js';
import { type Cell, MAX_VALUE_LENGTH, quoted, type Sheet, Survey, Unreadable } from './sheet.js';
import { convert, unitFactor } from './units.js';

const MISSING_TEXT =
  /^(?:[-–—−_*?./]*|-?nan|nat|#?n\/?a|<na>|n\.a\.|nd|null|nil|none|missing|no ?data|\\n)$/i;
const FILL_VALUES = new Set([9999, 9999.9, 9999.99, 99999, 99999.9, 999999].flatMap((fill) => [fill, -fill]));
for (const fill of [-999, -999.9, -999.99]) FILL_VALUES.add(fill);

/** A thousand and more, or one and a bit: nothing in the cell tells. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const DECIMAL = /^[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:[ed][+-]?\d+)?$/i;
const SCIENTIFIC = /^-?\d\.\d{1,20}e[+-]?\d\d?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;
const WITH_UNIT = /^([+-]?[\d.,' ]*\d\.?(?:[ed][+-]?\d+)?) ?(\D.*)?$/i;
const SEXAGESIMAL =
  /^([+-]?)(\d{1,3}) ?[°d: ] ?([0-5]?\d(?:[.,]\d+)?)(?: ?['’′m: ] ?([0-5]?\d(?:[.,]\d+)?) ?(?:["”]|''|′′)?| ?['’′])?$/;
const NOT_A_NUMBER = new Unreadable('is not a number');
const IN_BRACKETS = new Unreadable(
  'is in brackets, which may mean negative or doubtful; write it plainly, with its sign',
);
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Character codes, less that of 0. */
const [POINT, COMMA] = [-2, -4];

const ENOUGH_ROWS = 5000;

type Mark = '.' | ',';

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && cell.length < 12 && MISSING_TEXT.test(cell);
}

/** The quick way for `-33.25` or `-33,25`, exact because both terms of the division are. NaN for anything else. */
export function plainNumber(text: string): number {
  if (text.length > 15) return /^-?\d{1,20}\.\d{1,30}$/.test(text) ? Number(text) : NaN;
  const negative = text.charCodeAt(0) === 45;
  let [whole, digits, point] = [0, 0, -1];
  for (let index = negative ? 1 : 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      digits++;
    } else if ((digit === POINT || digit === COMMA) && point < 0) point = digits;
    else return NaN;
  }
  if (digits === 0) return NaN;
  return (negative ? -whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
}

/** Plain digits, spaces and minus signs, and `1.2e11` for `1.2×10^11`. */
function tidy(text: string): string {
  return text
    .replace(/ ?[x×*] ?10(?:\^|(?=[⁻⁰¹²³⁴-⁹]))/, 'e')
    .replaceAll('º', '°')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^(\d[\d.,]*)-$/, '-$1')
    .replace(/^'|[\u200b-\u200f]/g, '');
}

/** The decimal mark that a number shows beyond doubt. */
function evidentMark(text: string): Mark | undefined {
  if (AMBIGUOUS.test(text)) return undefined;
  const match = DECIMAL.exec(text);
  return (match ? (match[1] ?? match[2]) : GROUPED.exec(text)?.[2]) as Mark | undefined;
}

/** The decimal marks of each column of numbers, or else of the file, from the first rows that show any. */
export function surveyMarks(sheet: Sheet, indices: number[]): Survey<Map<number, Set<Mark>>> {
  return new Survey(async () => {
    const marks = new Map<number, Set<Mark>>();
    let count = 0;
    for await (const rows of sheet.rows()) {
      for (const { cells } of rows) {
        for (const index of indices) {
          const cell = cells[index];
          if (typeof cell !== 'string' || cell.length > MAX_VALUE_LENGTH) continue;
          const mark = evidentMark(WITH_UNIT.exec(tidy(cell))?.[1] ?? '');
          if (mark) marks.set(index, (marks.get(index) ?? new Set<Mark>()).add(mark));
        }
      }
      count += rows.length;
      if (marks.size > 0 && count > ENOUGH_ROWS) break;
    }
    const ofFile = new Set([...marks.values()].flatMap((own) => [...own]));
    return new Map(indices.map((index) => [index, marks.get(index) ?? ofFile]));
  });
}

export interface NumberSource {
  index: number;
  heading: string;
  /** The factor from the unit that the heading names, where it names one. */
  factor?: number;
  column: Column;
  sheet: Sheet;
  marks: Survey<Map<number, Set<Mark>>>;
  note(text: string): void;
}

/** Reads the cells of one column of numbers. */
export class NumberReader {
  /** In a comma-separated file a point is always the decimal mark. */
  private readonly pointIsDecimal: boolean;

  constructor(private readonly source: NumberSource) {
    this.pointIsDecimal = source.sheet.delimiter === ',';
  }

  /** In the column's own unit; undefined where it was not measured. */
  read(cell: Cell, line: number): number | undefined | Unreadable {
    if (typeof cell === 'number') return this.finish(cell, this.source.factor);
    const value = plainNumber(cell);
    if (!Number.isNaN(value)) {
      const mark = cell.length > 4 ? cell[cell.length - 4] : '';
      const doubtful = (mark === ',' || (mark === '.' && !this.pointIsDecimal)) && AMBIGUOUS.test(cell);
      return this.finish(doubtful ? this.readDigits(cell, line) : value, this.source.factor);
    }
    if (SCIENTIFIC.test(cell)) return this.finish(Number(cell), this.source.factor);
    if (isMissing(cell)) return undefined;
    if (cell.length > MAX_VALUE_LENGTH) return NOT_A_NUMBER;
    if (/^\([\d., ]+\)$/.test(cell)) return IN_BRACKETS;
    const { type } = this.source.column;
    return type ? this.readAngle(tidy(cell), line) : this.readWithUnit(tidy(cell), line);
  }

  private readWithUnit(text: string, line: number): number | undefined | Unreadable {
    const [, digits, unit] = WITH_UNIT.exec(text) ?? [];
    const factor = unit ? unitFactor(unit, this.source.column) : this.source.factor;
    if (!digits || unit === '-' || (unit && !factor)) return NOT_A_NUMBER;
    const value = this.readDigits(digits, line);
    return Number.isFinite(value) ? this.finish(value, factor) : NOT_A_NUMBER;
  }

  private readAngle(text: string, line: number): number | undefined | Unreadable {
    const [, before, size, after] = /^([NSEW]?) ?(.*?) ?([NSEW]?)$/is.exec(text)!;
    const parts = SEXAGESIMAL.exec(size);
    const direction = before + after;
    if (!parts && !direction) return this.readWithUnit(text, line);
    const factor = direction ? unitFactor(direction, this.source.column) : this.source.factor;
    if (direction && !factor) return new Unreadable(`is not a ${this.source.column.type}`);
    const [degrees, minutes, seconds] = (parts?.slice(2) ?? []).map((part = '0') =>
      Number(part.replace(',', '.')),
    );
    const value = parts
      ? (parts[1] === '-' ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600)
      : this.readDigits(size.replace(/ ?(?:°|deg)$/, ''), line);
    return Number.isFinite(value) ? this.finish(value, factor) : NOT_A_NUMBER;
  }

  private readDigits(text: string, line: number): number {
    const ambiguous = AMBIGUOUS.test(text);
    if (ambiguous ? this.isDecimal(text, line) : DECIMAL.test(text))
      return Number(text.replace(',', '.').replace(/d/i, 'e'));
    const group = GROUPED.exec(text)?.[1];
    return group ? Number(text.replaceAll(group, '').replace(',', '.')) : NaN;
  }

  /** Whether the mark in `1,234` or `1.234` is the decimal one, by the other numbers of the column or file. */
  private isDecimal(text: string, line: number): boolean {
    const { index, heading, column, sheet, marks, note } = this.source;
    const mark = text[text.length - 4] as Mark;
    // No angle is in the thousands.
    if (column.type || (mark === '.' && this.pointIsDecimal)) return true;
    const seen = marks.finding.get(index)!;
    if (seen.size === 1) {
      if (!seen.has(mark))
        note(
          `In "${heading}", "${mark}" was read as grouping thousands, since other numbers have the other decimal mark.`,
        );
      return seen.has(mark);
    }
    if (seen.size === 0 && mark === '.') return true;
    if (seen.size === 0 && sheet.delimiter === ';') {
      note(`In "${heading}", "," was read as the decimal mark, since semicolons separate the cells.`);
      return true;
    }
    const [decimal, whole] = [text.replace(',', '.'), text.replace(mark, '')];
    throw new FormatError(
      `line ${line}: ${quoted(text)} in "${heading}" could be ${decimal} or ${whole}, and the other numbers do not settle it; write all numbers with a decimal point and no thousands separator`,
    );
  }

  private finish(written: number, factor: number | undefined): number | undefined | Unreadable {
    const { column, heading, note } = this.source;
    if (Math.abs(written) >= 999 && (FILL_VALUES.has(written) || column.missing?.includes(written)))
      return undefined;
    const { evidentUnit, type } = column;
    if (factor === undefined && evidentUnit && written >= evidentUnit.from && written <= evidentUnit.to) {
      note(
        `"${heading}" names no unit; values from ${evidentUnit.from} to ${evidentUnit.to} were read as ${evidentUnit.unit}.`,
      );
      factor = unitFactor(evidentUnit.unit, column);
    }
    const value = convert(written, factor ?? 1);
    if (!type) return value;
    // "-33.3 S" says south twice. "-26 W" is east to those who count westwards, and west to the rest.
    const twice = written < 0 && value > 0;
    if (type === 'latitude')
      return Math.abs(value) > 90 ? new Unreadable('is not from -90 to 90') : twice ? -value : value;
    if (twice) return new Unreadable('is negative and west, which could mean either side');
    return value < -180 || value > 360 ? new Unreadable('is not from -180 to 360') : tidyLongitude(value);
  }
}

/** To -180 up to 180, so that 288.5 and -71.5 are the very same number. */
export function tidyLongitude(lon: number): number {
  return lon >= -180 && lon < 180 ? lon : Number(wrapLongitude(lon).toFixed(10));
}
