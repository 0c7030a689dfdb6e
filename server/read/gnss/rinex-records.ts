// Plain RINEX observations, versions 2 to 4.
import { FormatError } from '../../../shared/errors.js';
import { EpochReader, satelliteAt } from './epoch-reader.js';
import { opensWith, type ObservationFormat } from './format.js';

const [SPACE, MINUS, POINT, ZERO] = [32, 45, 46, 48];
const [FIELD, FIELDS_IN_OLD_LINE, SATELLITES_IN_OLD_LINE] = [16, 5, 12];
const OLD_EPOCH = /^(?: [ \d]\d){5} [ \d]\d\.\d{7} {2}[0-6]|^ {28}[2-5][ \d]{2}\d *$/;
/** A field of nines stands for a value that is missing or too large. */
const NINES = 999_999_999_999;

/** An F14.3 field in thousandths. Blank and zero both mean "not observed". */
function valueAt(line: string, start: number): number {
  let index = start;
  const end = Math.min(start + 14, line.length);
  while (index < end && line.charCodeAt(index) === SPACE) index++;
  if (index >= end) return NaN;
  const negative = line.charCodeAt(index) === MINUS;
  if (negative) index++;
  let value = end === start + 14 && line.charCodeAt(start + 10) === POINT ? 0 : NaN;
  for (; index < end; index++) {
    const digit = line.charCodeAt(index) - ZERO;
    if (digit >= 0 && digit <= 9) value = 10 * value + digit;
    else if (index !== start + 10) value = NaN;
  }
  if (Number.isNaN(value)) {
    const text = line.slice(start, end).trim();
    if (Number(text) === 0) return NaN;
    throw new FormatError(`"${text}" is not an observation`);
  }
  if (value === 0 || value === NINES || value === 10 * NINES + 9) return NaN;
  return negative ? -value : value;
}

class RinexRecords extends EpochReader {
  /** RINEX 2 names an epoch's satellites in a list, and wraps each record. */
  private list = '';
  private linesOfRecord = 1;
  private linesRead = 0;
  private satellite = 0;
  private columns: number[] = [];
  private values = new Float64Array(32);
  private filled = 0;
  private lostLock = 0;
  private sound = true;

  protected epochLine(line: string): string {
    return line;
  }

  protected open(epoch: string): boolean {
    const old = this.header.version < 3;
    this.list = old ? this.listIn(epoch) : '';
    this.linesOfRecord = old ? Math.ceil(this.header.typesOf('G').length / FIELDS_IN_OLD_LINE) : 1;
    this.linesRead = 0;
    return this.count === 0;
  }

  protected body(line: string, ended: boolean): boolean {
    const old = this.header.version < 3;
    if (old && this.list.length < 3 * this.count) {
      this.list += this.listIn(line);
      return false;
    }
    if (old ? line.charCodeAt(18) === POINT && OLD_EPOCH.test(line) : line[0] === '>')
      throw new FormatError('the epoch before this line lacks a record');
    try {
      if (this.linesRead === 0) this.begin(old ? this.list : line, old ? 3 * this.done : 0);
      if (old)
        this.readFields(line, -FIELD * FIELDS_IN_OLD_LINE * this.linesRead, FIELD * FIELDS_IN_OLD_LINE);
      else this.readFields(line, 3, Infinity);
    } catch (error) {
      if (!(error instanceof FormatError) || !ended) throw error;
      if (this.sound) this.flaws.add(error.message, 'the record is left out');
      this.sound = false;
    }
    if (++this.linesRead < this.linesOfRecord) return false;
    if (this.sound && !this.ignoring && this.columns.length)
      this.visitor.record(this.satellite, this.values, this.lostLock);
    this.linesRead = 0;
    return ++this.done === this.count;
  }

  protected isFreshEpoch(line: string): boolean {
    return this.header.version < 3 ? OLD_EPOCH.test(line) : line[0] === '>';
  }

  protected abandon(): string {
    // Only the order of RINEX 2's lines says whose they are.
    if (this.header.version < 3) this.visitor.discard();
    return 'reading goes on at the next epoch';
  }

  private listIn(line: string): string {
    return line.slice(32, 32 + 3 * SATELLITES_IN_OLD_LINE).padEnd(3 * SATELLITES_IN_OLD_LINE);
  }

  private begin(text: string, start: number): void {
    this.filled = this.lostLock = 0;
    this.sound = true;
    this.satellite = satelliteAt(text, start);
    this.columns = this.visitor.columns(this.satellite);
    if (this.columns.length > this.values.length) this.values = new Float64Array(this.columns.length);
  }

  /** `origin` is where the record's first field would start on this line. */
  private readFields(line: string, origin: number, width: number): void {
    const { columns, values } = this;
    for (; this.sound && this.filled < columns.length; this.filled++) {
      const start = origin + FIELD * columns[this.filled];
      if (start >= width) return;
      values[this.filled] = valueAt(line, start);
      // Bit 0 of the digit after a value is "lock was lost"; a space is even, as 0 is.
      if (start + 14 < line.length) this.lostLock |= (line.charCodeAt(start + 14) & 1) << this.filled;
    }
  }
}

export const rinex: ObservationFormat = {
  name: 'RINEX observations',
  kind: 'observations',
  recognises: (start) => opensWith(start, 'RINEX VERSION') && start[20].toUpperCase() === 'O',
  reader: (visitor, flaws) => new RinexRecords(visitor, flaws),
};
