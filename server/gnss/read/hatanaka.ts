// Compact RINEX (Hatanaka 2008, Bulletin of the Geographical Survey Institute 55): each number is stored
// as a difference of some order from its earlier values, and text as the characters that changed.
import { FormatError } from '../../../shared/errors.js';
import { labelOf } from './lines.js';
import { epochColumns, readEpochCounts, RinexHeader } from './rinex-header.js';

const [AMPERSAND, MINUS, ZERO] = [38, 45, 48];
const MAX_ORDER = 9;
const BLANK = ' '.repeat(14);

/** One quantity through time. */
class Series {
  /** The value, then its differences. All are whole numbers that a double holds exactly. */
  private readonly terms = new Float64Array(MAX_ORDER + 1);
  private order = -1;
  private reached = 0;

  /** The value that the field from `start` to `end` stands for; NaN for an empty one. */
  next(line: string, start: number, end: number): number {
    if (start >= end) {
      this.order = -1;
      return NaN;
    }
    if (end - start > 1 && line.charCodeAt(start + 1) === AMPERSAND) {
      this.order = wholeNumber(line, start, start + 1);
      this.reached = 0;
      return (this.terms[0] = wholeNumber(line, start + 2, end));
    }
    if (this.order < 0) throw new FormatError('a difference has no starting value: the file is damaged');
    if (this.reached < this.order) this.reached++;
    this.terms[this.reached] = wholeNumber(line, start, end);
    for (let term = this.reached; term > 0; term--) this.terms[term - 1] += this.terms[term];
    return this.terms[0];
  }
}

function wholeNumber(line: string, start: number, end: number): number {
  const negative = line.charCodeAt(start) === MINUS;
  const first = negative ? start + 1 : start;
  let value = first < end && end - first < 17 ? 0 : NaN;
  for (let index = first; index < end; index++) {
    const digit = line.charCodeAt(index) - ZERO;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  if (Number.isNaN(value))
    throw new FormatError(
      `"${line.slice(start, Math.min(end, start + 20))}" is not a whole number: the file is damaged`,
    );
  return negative ? -value : value;
}

/** In `changes` a space keeps a character and an ampersand blanks it. */
function patch(text: string, changes: string): string {
  let result = '';
  for (let index = 0; index < changes.length; index++) {
    const change = changes[index];
    result += change === ' ' ? (text[index] ?? ' ') : change === '&' ? ' ' : change;
  }
  return result + text.slice(changes.length);
}

/** As the reference program prints: with no zero before the point. */
function fixedPoint(value: number, width: number, decimals: number): string {
  const digits = String(Math.abs(value)).padStart(decimals, '0');
  const text = `${value < 0 ? '-' : ''}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  if (text.length > width) throw new FormatError('a value outgrows its field: the file is damaged');
  return text.padStart(width);
}

interface Satellite {
  series: Series[];
  flags: string;
}

/** Turns the lines of Compact RINEX 1.0 or 3.0 into those of RINEX. */
export class HatanakaExpander {
  private readonly header = new RinexHeader();
  private expecting: 'header' | 'epoch' | 'clock' | 'satellite' | 'event' = 'header';
  private epoch = '';
  private ids: string[] = [];
  private remaining = 0;
  private readonly clock = new Series();
  private before = new Map<string, Satellite>();
  private now = new Map<string, Satellite>();

  /** With `gpsOnly`, other systems' records come out empty, which saves most of the work on a mixed file. */
  constructor(
    private readonly emit: (line: string) => void,
    private readonly gpsOnly: boolean = false,
  ) {}

  get withinEpoch(): boolean {
    return this.expecting !== 'epoch';
  }

  push(line: string): void {
    if (this.expecting === 'satellite') this.satellite(line);
    else if (this.expecting === 'epoch') this.startEpoch(line);
    else if (this.expecting === 'clock') this.finishEpochLine(line);
    else if (!labelOf(line).startsWith('CRINEX')) {
      this.header.take(line);
      this.emit(line.trimEnd());
      const done = this.expecting === 'event' ? --this.remaining === 0 : labelOf(line) === 'END OF HEADER';
      if (done) this.expecting = 'epoch';
    }
  }

  private startEpoch(line: string): void {
    const { version } = this.header;
    // Version 3.0 keeps lines that start with an ampersand for later use.
    if (!line.trim() || (version >= 3 && line[0] === '&')) return;
    if (labelOf(line).startsWith('CRINEX VERS')) {
      this.expecting = 'header';
      return;
    }
    if (line[0] === (version < 3 ? '&' : '>')) {
      this.epoch = '';
      this.now.clear();
    }
    this.epoch = patch(this.epoch, line);
    const { flag, count } = readEpochCounts(this.epoch, version);
    this.remaining = count;
    if (flag > 1) {
      this.emit(this.epoch.trimEnd());
      if (count > 0) this.expecting = 'event';
      return;
    }
    const first = epochColumns(version).satellites;
    this.ids = Array.from({ length: count }, (_, index) =>
      this.epoch.slice(first + 3 * index, first + 3 * index + 3),
    );
    [this.before, this.now] = [this.now, new Map()];
    this.expecting = 'clock';
  }

  private finishEpochLine(line: string): void {
    const offset = this.clock.next(line, 0, line.trimEnd().length);
    const old = this.header.version < 3;
    const [width, clockWidth, decimals] = old ? [68, 12, 9] : [41, 15, 12];
    const text = this.epoch.slice(0, width).padEnd(width);
    this.emit(Number.isNaN(offset) ? text.trimEnd() : text + fixedPoint(offset, clockWidth, decimals));
    for (let index = 12; old && index < this.ids.length; index += 12)
      this.emit(' '.repeat(32) + this.ids.slice(index, index + 12).join(''));
    this.expecting = this.remaining > 0 ? 'satellite' : 'epoch';
  }

  private satellite(line: string): void {
    const id = this.ids[this.ids.length - this.remaining];
    const old = this.header.version < 3;
    const count = this.header.typesOf(id[0]).length;
    const wanted = !this.gpsOnly || id[0] === 'G' || id[0] === ' ';
    const fields = wanted ? this.fields(id, line, count) : [];
    if (old)
      for (let first = 0; first < count; first += 5)
        this.emit(
          fields
            .slice(first, first + 5)
            .join('')
            .trimEnd(),
        );
    else this.emit((id + fields.join('')).trimEnd());
    if (--this.remaining === 0) this.expecting = 'epoch';
  }

  private fields(id: string, line: string, count: number): string[] {
    const known = this.before.get(id);
    const satellite =
      known?.series.length === count
        ? known
        : { series: Array.from({ length: count }, () => new Series()), flags: '' };
    this.now.set(id, satellite);
    let start = 0;
    const values = satellite.series.map((series) => {
      const space = line.indexOf(' ', start);
      const end = space < 0 ? line.length : space;
      const value = series.next(line, start, end);
      start = end + 1;
      return value;
    });
    satellite.flags = patch(satellite.flags, line.slice(start)).padEnd(2 * count);
    return values.map((value, index) => {
      const flags = satellite.flags.slice(2 * index, 2 * index + 2);
      if (!Number.isNaN(value)) return fixedPoint(value, 14, 3) + flags;
      if (this.header.version >= 3 || flags === '  ') return BLANK + flags;
      // In version 1.0 a missing value also clears its flags.
      satellite.flags = patch(satellite.flags, `${' '.repeat(2 * index)}&&`);
      return `${BLANK}  `;
    });
  }
}
