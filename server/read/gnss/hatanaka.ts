// Compact RINEX 1.0 and 3.0 (Hatanaka 2008, Bulletin of the Geographical Survey Institute 55): each number is
// stored as a difference of some order from its earlier values, and text as the characters that changed.
// The numbers go straight to the visitor: writing them out as RINEX would take longer than all the rest.
import { FormatError } from '../../../shared/errors.js';
import { EpochReader, letterOf, satelliteAt, type SatelliteKey } from './epoch-reader.js';
import { opensWith, type ObservationFormat } from './format.js';

const [SPACE, AMPERSAND, MINUS, ZERO] = [32, 38, 45, 48];
const TERMS = 10;
/** In place of a series' order: it has no value, or has none that can be trusted until it starts again. */
const [ABSENT, BROKEN] = [-1, -2];
/** In thousandths; a RINEX field holds no more. */
const MAX_VALUE = 1e13;

function wholeNumber(line: string, start: number, end: number): number {
  const negative = line.charCodeAt(start) === MINUS;
  const first = negative ? start + 1 : start;
  let value = first < end && end - first < 17 ? 0 : NaN;
  for (let index = first; index < end; index++) {
    const digit = line.charCodeAt(index) - ZERO;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  if (Number.isNaN(value))
    throw new FormatError(`"${line.slice(start, Math.min(end, start + 20))}" is not a whole number`);
  return negative ? -value : value;
}

/** In `changes` a space keeps a character and an ampersand blanks it. */
function patch(text: string, changes: string): string {
  const changed = changes.replace(/ +|&/g, (run, index: number) =>
    run === '&' ? ' ' : text.slice(index, index + run.length).padEnd(run.length),
  );
  return changed + text.slice(changes.length);
}

/** The wanted values of one satellite through time. */
class Satellite {
  readonly values: Float64Array;
  /** The flags last until they are changed. */
  lostLock = 0;
  lastEpoch = 0;
  /** For each value: itself, then its differences. All are whole numbers that a double holds exactly. */
  private readonly terms: Float64Array;
  private readonly orders: Int8Array;
  private readonly reached: Int8Array;

  constructor(
    readonly columns: number[],
    private readonly types: number,
  ) {
    this.values = new Float64Array(columns.length);
    this.terms = new Float64Array(TERMS * columns.length);
    this.orders = new Int8Array(columns.length).fill(ABSENT);
    this.reached = new Int8Array(columns.length);
  }

  /** Applies one line of differences. In version 1.0 a missing value also clears its flags. */
  update(line: string, old: boolean): void {
    const { columns, types, values } = this;
    let start = 0;
    for (let type = 0, slot = 0; type < types; type++) {
      let end = start;
      while (end < line.length && line.charCodeAt(end) !== SPACE) end++;
      if (slot < columns.length && columns[slot] === type) {
        values[slot] = this.next(slot, line, start, end) || NaN;
        if (old && start === end) this.lostLock &= ~(1 << slot);
        slot++;
      }
      start = end + 1;
    }
    for (let slot = 0; slot < columns.length && start + 2 * columns[slot] < line.length; slot++) {
      // An ampersand is even, as a flag of "no loss" is.
      const change = line.charCodeAt(start + 2 * columns[slot]);
      if (change !== SPACE) this.lostLock = (this.lostLock & ~(1 << slot)) | ((change & 1) << slot);
    }
  }

  get lost(): boolean {
    return this.orders[0] === BROKEN && this.values.every(Number.isNaN);
  }

  distrust(): void {
    this.orders.fill(BROKEN);
  }

  private next(slot: number, line: string, start: number, end: number): number {
    const { terms, orders, reached } = this;
    const first = TERMS * slot;
    if (start === end) {
      orders[slot] = ABSENT;
      return NaN;
    }
    if (end - start > 1 && line.charCodeAt(start + 1) === AMPERSAND) {
      orders[slot] = wholeNumber(line, start, start + 1);
      reached[slot] = 0;
      terms[first] = wholeNumber(line, start + 2, end);
    } else {
      if (orders[slot] === BROKEN) return NaN;
      if (orders[slot] === ABSENT) throw new FormatError('a difference has no starting value');
      if (reached[slot] < orders[slot]) reached[slot]++;
      terms[first + reached[slot]] = wholeNumber(line, start, end);
      for (let term = first + reached[slot]; term > first; term--) terms[term - 1] += terms[term];
    }
    if (Math.abs(terms[first]) >= MAX_VALUE) throw new FormatError('a value outgrows its field');
    return terms[first];
  }
}

class CompactRecords extends EpochReader {
  private text = '';
  private epochs = 0;
  private clockRead = false;
  private readonly satellites = new Map<SatelliteKey, Satellite>();

  protected epochLine(line: string): string | undefined {
    // Version 3.0 keeps lines that start with an ampersand for later use.
    if (this.header.version >= 3 && line[0] === '&') return undefined;
    if (this.isFreshEpoch(line)) {
      this.text = '';
      this.satellites.clear();
    }
    return (this.text = patch(this.text, line));
  }

  protected open(): boolean {
    this.clockRead = false;
    if (!this.ignoring) this.epochs++;
    return this.ignoring;
  }

  protected body(line: string, ended: boolean): boolean {
    // There are no fixed columns, so only the line end shows that a number is whole.
    if (!ended) throw new FormatError('the line has no end');
    if (this.clockRead) this.record(line);
    else if (!/^(\d&)?-?\d* *$/.test(line)) throw new FormatError("the receiver's clock should stand here");
    this.clockRead = true;
    return this.done === this.count;
  }

  protected isFreshEpoch(line: string): boolean {
    return line[0] === (this.header.version < 3 ? '&' : '>');
  }

  protected abandon(): string {
    this.visitor.discard();
    return 'all that follows is left out, up to any epoch that is written in full';
  }

  private record(line: string): void {
    if (this.isFreshEpoch(line) || (line.length > 60 && line.startsWith('CRINEX', 60)))
      throw new FormatError('the epoch before this line lacks a record');
    const old = this.header.version < 3;
    const key = satelliteAt(this.text, (old ? 32 : 41) + 3 * this.done++);
    const columns = this.visitor.columns(key);
    if (!columns.length) return;
    let satellite = this.satellites.get(key);
    if (satellite?.columns !== columns || satellite.lastEpoch !== this.epochs - 1) {
      satellite = new Satellite(columns, this.header.typesOf(letterOf(key)).length);
      this.satellites.set(key, satellite);
    }
    satellite.lastEpoch = this.epochs;
    try {
      satellite.update(line, old);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      satellite.distrust();
      return this.flaws.add(error.message, "the rest of this satellite's pass is left out");
    }
    if (!satellite.lost) this.visitor.record(key, satellite.values, satellite.lostLock);
  }
}

export const hatanaka: ObservationFormat = {
  name: 'Hatanaka',
  kind: 'observations',
  recognises: (start) => opensWith(start, 'CRINEX VERS'),
  reader: (visitor, flaws) => new CompactRecords(visitor, flaws),
};
