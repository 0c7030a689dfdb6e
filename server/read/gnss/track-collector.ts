import { letterOf, type RecordVisitor, type SatelliteKey } from './epoch-reader.js';
import type { Vector } from './format.js';
import type { RinexHeader } from './rinex-header.js';
import { signalNames } from './signals.js';
import { isSystem, type System } from './systems.js';

/** One satellite's records under one header, in the file's order. */
export interface Track {
  /** Such as G07. */
  satellite: string;
  /** The receiver and the antenna, as the header names them. */
  equipment: string;
  /** The codes and phases, and where each stands in a row. Several names may share a column. */
  signals: { name: string; column: number }[];
  /** GPS time. */
  times: number[];
  /** A row of `width` for each time: metres and cycles, NaN where not observed. */
  values: number[];
  width: number;
  /** For each time, bit n says that the phase in column n may have slipped since the time before. */
  lostLock: number[];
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
/** Positions this far apart, m, are not the same station. */
export const SAME_SITE = 1000;

export function metresApart(a: Vector, b: Vector): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

interface Layout extends Pick<Track, 'signals'> {
  columns: number[];
  divisors: number[];
}

interface Open extends Layout {
  track?: Track;
  /** Losses of lock since the last row, which may have come on epochs that were thinned out. */
  lostLock: number;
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
  readonly tracks: Track[] = [];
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
  private readonly open = new Map<SatelliteKey, Open>();

  constructor(private readonly systems: readonly System[]) {}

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
    if (interrupted || away) for (const open of this.open.values()) open.lostLock = -1;
  }

  record(satellite: SatelliteKey, values: Float64Array, lostLock: number): void {
    const open = this.opened(satellite);
    open.lostLock |= lostLock;
    if (!this.keeping) return;
    const track = (open.track ??= this.newTrack(satellite, open));
    track.times.push(this.time);
    track.lostLock.push(open.lostLock);
    for (let column = 0; column < track.width; column++)
      track.values.push(values[column] / open.divisors[column]);
    open.lostLock = 0;
  }

  discard(): void {
    for (const open of this.open.values()) {
      const { track } = open;
      while (track && track.times.at(-1) === this.time) {
        track.times.pop();
        track.values.length -= track.width;
        open.lostLock |= track.lostLock.pop()!;
      }
    }
  }

  private opened(satellite: SatelliteKey): Open {
    let open = this.open.get(satellite);
    if (!open) {
      const letter = letterOf(satellite);
      this.systemsSeen.add(letter);
      open = { ...((isSystem(letter) && this.layouts.get(letter)) || UNUSED), track: undefined, lostLock: 0 };
      this.open.set(satellite, open);
    }
    return open;
  }

  private newTrack(satellite: SatelliteKey, { signals, columns }: Layout): Track {
    const track: Track = {
      satellite: letterOf(satellite) + String(satellite % 100).padStart(2, '0'),
      equipment: this.equipment,
      signals,
      times: [],
      values: [],
      width: columns.length,
      lostLock: [],
    };
    this.tracks.push(track);
    return track;
  }
}
