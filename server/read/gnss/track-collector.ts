import { letterOf, type RecordVisitor, type SatelliteKey } from './epoch-reader.js';
import type { Vector } from './format.js';
import type { RinexHeader } from './rinex-header.js';
import { signalNames } from './signals.js';
import type { System } from './systems.js';

/** One satellite's records under one header, in the file's order. */
export interface Track {
  /** Such as G07. */
  satellite: string;
  /** The receiver and the antenna, as the header names them. */
  equipment: string;
  /** The codes and phases, and where each stands in a row. Several names may share a column. */
  signals: { name: string; column: number }[];
  /** GPS time. */
  times: Float64Array;
  /** A row of `width` for each time: metres and cycles, NaN where not observed. */
  values: Float64Array;
  width: number;
  /** For each time, bit n says that the phase in column n may have slipped since the time before. */
  lostLock: Int32Array;
}

/** Where and when a file begins. */
export interface Site {
  marker: string;
  markerNumber: string;
  equipment: string;
  position?: Vector;
  /** GPS time. */
  start: number;
}

/** Faster files are thinned to this, ms, so that memory does not grow with the sampling rate. */
const SAMPLING = 30_000;
const FIRST_ROWS = 128;
/** Positions this far apart, m, are not the same station. */
export const SAME_SITE = 1000;

export function metresApart(a: Vector, b: Vector): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

interface Layout extends Pick<Track, 'signals'> {
  columns: number[];
  divisors: number[];
}

/** A track that is being read. */
class GrowingTrack {
  readonly columns: number[];
  /** Losses of lock since the last row, which may have come on epochs that were thinned out. */
  pending = 0;
  rows = 0;
  private times = new Float64Array(0);
  private values = new Float64Array(0);
  private lostLock = new Int32Array(0);

  constructor(
    private readonly satellite: string,
    private readonly equipment: string,
    private readonly layout: Layout,
  ) {
    this.columns = layout.columns;
  }

  add(time: number, values: Float64Array): void {
    if (this.rows === this.times.length) this.grow();
    const { divisors } = this.layout;
    const row = this.rows++;
    this.times[row] = time;
    this.lostLock[row] = this.pending;
    for (let column = 0; column < divisors.length; column++)
      this.values[row * divisors.length + column] = values[column] / divisors[column];
    this.pending = 0;
  }

  dropRowsAt(time: number): void {
    while (this.times[this.rows - 1] === time) this.pending |= this.lostLock[--this.rows];
  }

  finish(): Track {
    const { satellite, equipment, layout, rows } = this;
    const width = layout.columns.length;
    return {
      satellite,
      equipment,
      signals: layout.signals,
      times: this.times.subarray(0, rows),
      values: this.values.subarray(0, rows * width),
      width,
      lostLock: this.lostLock.subarray(0, rows),
    };
  }

  private grow(): void {
    const { times, values, lostLock } = this;
    const rows = Math.max(FIRST_ROWS, 2 * this.rows);
    (this.times = new Float64Array(rows)).set(times);
    (this.values = new Float64Array(rows * this.columns.length)).set(values);
    (this.lostLock = new Int32Array(rows)).set(lostLock);
  }
}

const UNUSED: Layout = { signals: [], columns: [], divisors: [] };

function layoutOf(header: RinexHeader, system: System): Layout {
  const wanted = header
    .typesOf(system)
    .map((type, index) => ({ type, index, names: signalNames(system, type, header.version) }))
    .filter(({ names }) => names.length);
  return {
    signals: wanted.flatMap(({ names }, column) => names.map((name) => ({ name, column }))),
    columns: wanted.map(({ index }) => index),
    divisors: wanted.map(({ type }) => 1000 * header.scaleOf(system, type)),
  };
}

/** Gathers a fixed station's records by satellite. */
export class TrackCollector implements RecordVisitor {
  /** The letter of every system that has a record. */
  readonly systemsSeen = new Set<string>();
  readonly epochs = { used: 0, thinned: 0, moving: 0, elsewhere: 0 };
  /** As of the first epoch at which the antenna stands still. */
  site?: Site;
  state?: RinexHeader;
  time = NaN;
  private keptAt = -Infinity;
  private keeping = false;
  private equipment = '';
  private signature = '';
  private layouts = new Map<string, Layout>();
  private readonly open = new Map<SatelliteKey, GrowingTrack>();
  private readonly all: GrowingTrack[] = [];

  constructor(private readonly systems: readonly System[]) {}

  tracks(): Track[] {
    return this.all.filter(({ rows }) => rows).map((track) => track.finish());
  }

  header(header: RinexHeader): void {
    this.state = header;
    this.equipment = [header.receiver, header.antenna].filter(Boolean).join(' with ');
    const layouts = new Map(this.systems.map((system) => [system, layoutOf(header, system)]));
    const signature = JSON.stringify([this.equipment, [...layouts]]);
    if (signature === this.signature) return;
    [this.signature, this.layouts] = [signature, layouts];
    this.open.clear();
  }

  columns(satellite: SatelliteKey): number[] {
    return this.opened(satellite).columns;
  }

  epoch(time: number, { interrupted, moving }: { interrupted: boolean; moving: boolean }): void {
    const { marker, markerNumber, position } = this.state!;
    if (!moving) this.site ??= { marker, markerNumber, equipment: this.equipment, position, start: time };
    const home = this.site?.position;
    const away = moving
      ? 'moving'
      : position && home && metresApart(position, home) > SAME_SITE && 'elsewhere';
    this.time = time;
    // The margin allows for receivers that tag epochs with a drifting clock.
    this.keeping = !away && Math.abs(time - this.keptAt) > SAMPLING - 20;
    if (this.keeping) this.keptAt = time;
    this.epochs[away || (this.keeping ? 'used' : 'thinned')]++;
    if (interrupted || away) for (const open of this.open.values()) open.pending = -1;
  }

  record(satellite: SatelliteKey, values: Float64Array, lostLock: number): void {
    const open = this.opened(satellite);
    open.pending |= lostLock;
    if (this.keeping) open.add(this.time, values);
  }

  discard(): void {
    for (const open of this.open.values()) open.dropRowsAt(this.time);
  }

  private opened(satellite: SatelliteKey): GrowingTrack {
    return this.open.get(satellite) ?? this.begin(satellite);
  }

  private begin(satellite: SatelliteKey): GrowingTrack {
    const letter = letterOf(satellite);
    const name = letter + String(satellite % 100).padStart(2, '0');
    const track = new GrowingTrack(name, this.equipment, this.layouts.get(letter) ?? UNUSED);
    this.systemsSeen.add(letter);
    this.open.set(satellite, track);
    this.all.push(track);
    return track;
  }
}
