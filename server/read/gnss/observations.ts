import { FormatError } from '../../../shared/errors.js';
import { formatTime, MINUTE } from '../../../shared/time.js';
import type { InputFile } from '../unpack/input-file.js';
import { gnssFormat } from './detect.js';
import { readEpoch } from './gps-time.js';
import { codeName, CODES, phaseTypes } from './signals.js';
import { HatanakaExpander } from './hatanaka.js';
import { forEachLine } from './lines.js';
import type { RinexHeader, Vector } from './rinex-header.js';
import { RinexRecords, type RecordVisitor } from './rinex-records.js';

/** One satellite at one epoch, with carrier phase on both bands. */
export interface Sample {
  /** GPS time. */
  time: number;
  /** Metres, in the order of `CODES`; NaN where not observed. */
  codes: number[];
  /** Cycles. */
  phase1: number;
  phase2: number;
  /** The phase may have slipped since the sample before. */
  lostLock: boolean;
}

export interface Site {
  marker: string;
  position?: Vector;
  /** GPS time of the first epoch. */
  start: number;
}

export interface Observations {
  /** By PRN, in the file's order. */
  tracks: Map<number, Sample[]>;
  warnings: string[];
}

/** Faster files are thinned to this, ms, so that memory does not grow with the sampling rate. */
const SAMPLING = 30_000;
/** Positions this far apart, m, are not the same station. */
export const SAME_SITE = 1000;

export function metresApart(a: Vector, b: Vector): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

interface Column {
  start: number;
  scale: number;
}

const NO_CODES = CODES.map(() => NaN);
const [SPACE, MINUS, POINT, ZERO] = [32, 45, 46, 48];

/** An F14.3 field. Blank and zero both mean "not observed". */
function valueAt(fields: string, { start, scale }: Column): number {
  if (start >= fields.length) return NaN;
  let value = 0;
  let sign = 1;
  let blank = true;
  for (let index = start; index < start + 14; index++) {
    const char = index < fields.length ? fields.charCodeAt(index) : SPACE;
    if (blank && char === SPACE) continue;
    if (blank && char === MINUS) sign = -1;
    else if (index === start + 10) value += char === POINT ? 0 : NaN;
    else value = char >= ZERO && char <= ZERO + 9 ? value * 10 + char - ZERO : NaN;
    blank = false;
  }
  if (Number.isNaN(value))
    throw new FormatError(
      `"${fields.slice(start, start + 14).trim()}" is not an observation: the file is damaged or cut off`,
    );
  return value ? (sign * value) / (1000 * scale) : NaN;
}

function firstObserved(fields: string, columns: Column[]): Column | undefined {
  return columns.find((column) => !Number.isNaN(valueAt(fields, column)));
}

class Collector implements RecordVisitor {
  readonly tracks = new Map<number, Sample[]>();
  marker = '';
  position?: Vector;
  start?: number;
  time = NaN;
  state?: RinexHeader;
  private keptAt = -Infinity;
  private codes: (Column & { slot: number })[] = [];
  private phases: Column[][] = [];
  /** Which phases each satellite last had. It is forgotten when lock is lost, on a thinned epoch too. */
  private readonly locks = new Map<number, number>();

  header(header: RinexHeader): void {
    const types = header.typesOf('G');
    if (!types.length) throw new FormatError('the header lists no GPS observations, and GPS is required');
    const { marker, position, scales } = (this.state = header);
    if (position && this.position && metresApart(position, this.position) > SAME_SITE)
      throw new FormatError('the antenna moves to another site here; give each site a file of its own');
    this.marker ||= marker;
    this.position ??= position;
    const columns = (wanted: (type: string) => boolean): Column[] =>
      types.flatMap((type, index) =>
        wanted(type) ? { start: 16 * index, scale: scales.get(type) ?? scales.get('') ?? 1 } : [],
      );
    this.codes = CODES.flatMap((code, slot) =>
      columns((type) => codeName(type) === code).map((column) => ({ ...column, slot })),
    );
    this.phases = ([1, 2] as const).map((band) =>
      phaseTypes(band).flatMap((phase) => columns((type) => type === phase)),
    );
  }

  epoch(time: number, interrupted: boolean): void {
    this.start ??= time;
    this.time = time;
    // The margin allows for receivers that tag epochs with a drifting clock.
    if (Math.abs(time - this.keptAt) > SAMPLING - 20) this.keptAt = time;
    if (interrupted) this.locks.clear();
  }

  record(prn: number, fields: string): void {
    const first = firstObserved(fields, this.phases[0]);
    const second = firstObserved(fields, this.phases[1]);
    if (!first || !second) return;
    // Bit 0 of the digit after a value is "lock was lost"; a space is even, as 0 is.
    if ((fields.charCodeAt(first.start + 14) | fields.charCodeAt(second.start + 14)) & 1)
      this.locks.delete(prn);
    if (this.time !== this.keptAt) return;
    const lock = first.start * 65_536 + second.start;
    const track = this.tracks.get(prn) ?? [];
    const codes = NO_CODES.slice();
    for (const column of this.codes) codes[column.slot] ||= valueAt(fields, column);
    track.push({
      time: this.time,
      codes,
      phase1: valueAt(fields, first),
      phase2: valueAt(fields, second),
      lostLock: track.length > 0 && this.locks.get(prn) !== lock,
    });
    this.tracks.set(prn, track);
    this.locks.set(prn, lock);
  }
}

async function collect(file: InputFile, firstEpochOnly: boolean): Promise<Collector & Site> {
  const collector = new Collector();
  const records = new RinexRecords(collector);
  const expander =
    gnssFormat(file) === 'hatanaka' ? new HatanakaExpander((line) => records.push(line), true) : undefined;
  const enough = (): boolean => firstEpochOnly && collector.start !== undefined;
  await forEachLine(file, (line, ended) => {
    // Compact RINEX has no fixed columns, so only the line end shows that a number is whole.
    if (expander && !ended) throw new FormatError('the file is cut off in the middle of this line');
    (expander ?? records).push(line);
    return enough();
  });
  const unfinished = records.unfinished ?? (expander?.withinEpoch && 'an epoch');
  if (unfinished && !enough()) throw new FormatError(`the file is cut off in the middle of ${unfinished}`);
  const { start } = collector;
  if (start === undefined) throw new FormatError('the file has a header but no observations');
  return Object.assign(collector, { start });
}

/** Where and when a file begins. Only its start is read. */
export async function readSite(file: InputFile): Promise<Site> {
  const { marker, position, start } = await collect(file, true);
  return { marker, position, start };
}

/** The GPS observations of a RINEX 2, 3 or 4 file, plain or compact. */
export async function readObservations(file: InputFile): Promise<Observations> {
  const { tracks, state, time } = await collect(file, false);
  if (!tracks.size)
    throw new FormatError(
      `no GPS satellite has carrier phase on both L1 and L2, and TEC cannot be had from a single frequency (the GPS observations listed are ${state?.typesOf('G').join(' ')})`,
    );
  const warnings: string[] = [];
  if (state?.lastEpoch && /[1-9]/.test(state.lastEpoch) && readEpoch(state.lastEpoch) > time + 5 * MINUTE)
    warnings.push(`${file.name} ends at ${formatTime(time)}, before its TIME OF LAST OBS: it may be cut off`);
  if (state?.biasesApplied)
    warnings.push(`${file.name} says that code biases were already applied; they may now be applied twice`);
  return { tracks, warnings };
}
