// Compact RINEX (Hatanaka 2008, Bulletin of the Geographical Survey Institute 55): each number is stored
// as a difference of some order from its earlier values, and text as the characters that changed.
import { FormatError } from '../../../shared/errors.js';
import { labelOf } from './lines.js';
import { epochColumns, readEpochCounts, RinexHeader } from './rinex-header.js';

const [SPACE, AMPERSAND, MINUS, POINT, ZERO] = [32, 38, 45, 46, 48];
const MAX_ORDER = 9;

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
  const changed = changes.replace(/[ &]/g, (mark, index: number) =>
    mark === '&' ? ' ' : (text[index] ?? ' '),
  );
  return changed + text.slice(changes.length);
}

/** Writes a field as the reference program does, with no zero before the point. NaN is left blank. */
function writeFixed(into: Buffer, start: number, width: number, decimals: number, value: number): void {
  let index = start + width;
  if (!Number.isNaN(value)) {
    const point = index - decimals - 1;
    for (let rest = Math.abs(value); rest > 0 || index > point;) {
      if (--index === point) into[index] = POINT;
      else {
        const tens = Math.floor(rest / 10);
        into[index] = ZERO + rest - 10 * tens;
        rest = tens;
      }
    }
    if (value < 0) into[--index] = MINUS;
    if (index < start) throw new FormatError('a value outgrows its field: the file is damaged');
  }
  while (index > start) into[--index] = SPACE;
}

interface Satellite {
  series: Series[];
  /** The RINEX record: 14 columns for each value and two for its flags, which last until they are changed. */
  record: Buffer;
}

function newSatellite(types: number): Satellite {
  return {
    series: Array.from({ length: types }, () => new Series()),
    record: Buffer.alloc(16 * types, SPACE),
  };
}

/** Applies one line of differences. In version 1.0 a missing value also clears its flags. */
function update({ series, record }: Satellite, line: string, old: boolean): void {
  let start = 0;
  for (let type = 0; type < series.length; type++) {
    const space = line.indexOf(' ', start);
    const end = space < 0 ? line.length : space;
    writeFixed(record, 16 * type, 14, 3, series[type].next(line, start, end));
    if (old && start >= end) record[16 * type + 14] = record[16 * type + 15] = SPACE;
    start = end + 1;
  }
  for (let flag = 0; start + flag < line.length; flag++) {
    const change = line.charCodeAt(start + flag);
    if (change !== SPACE) record[16 * (flag >> 1) + 14 + (flag & 1)] = change === AMPERSAND ? SPACE : change;
  }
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
    const clock = Buffer.alloc(clockWidth);
    writeFixed(clock, 0, clockWidth, decimals, offset);
    this.emit((this.epoch.slice(0, width).padEnd(width) + clock.toString('latin1')).trimEnd());
    for (let index = 12; old && index < this.ids.length; index += 12)
      this.emit(' '.repeat(32) + this.ids.slice(index, index + 12).join(''));
    this.expecting = this.remaining > 0 ? 'satellite' : 'epoch';
  }

  private satellite(line: string): void {
    const id = this.ids[this.ids.length - this.remaining];
    const old = this.header.version < 3;
    const types = this.header.typesOf(id[0]).length;
    let text = '';
    if (!this.gpsOnly || id[0] === 'G' || id[0] === ' ') {
      const known = this.before.get(id);
      const satellite = known?.series.length === types ? known : newSatellite(types);
      this.now.set(id, satellite);
      update(satellite, line, old);
      text = satellite.record.toString('latin1');
    }
    if (old)
      for (let start = 0; start < 16 * types; start += 80) this.emit(text.slice(start, start + 80).trimEnd());
    else this.emit(id + text.trimEnd());
    if (--this.remaining === 0) this.expecting = 'epoch';
  }
}
