// Where each station of one file stands.
import type { StationKind } from '../../../shared/api.js';
import { LimitError } from '../../../shared/errors.js';
import { type Position, wrapLongitude } from '../../../shared/raster/grid.js';
import { distance, toPoint } from '../../../shared/fields/kriging/sphere.js';
import { stationCode } from '../../../shared/station-code.js';
import type { StationPosition } from '../../read/format.js';
import { isUrsiCode } from '../../read/soundings/ionosonde-tec.js';
import type { Period } from '../archive.js';
import type { Statements } from '../connection.js';
import { type StationClaim, type StoredStation, readStation } from '../stations.js';
import { codeFault } from './ranges.js';

/** Allows for positions rounded to a few tenths of a degree. */
const SAME_PLACE_KM = 30;
/** Degrees, for a file that gives only a latitude or only a longitude. */
const HALF_TOLERANCE = 0.5;
const MAX_STATIONS = 20_000;

function isNear(a: Position, b: Position): boolean {
  return (a.lat === b.lat && a.lon === b.lon) || distance(toPoint(a), toPoint(b)) <= SAME_PLACE_KM;
}

function looksMistyped({ lat, lon }: Position, known: Position): boolean {
  const slips = [
    { lat: -lat, lon },
    { lat, lon: -lon },
    { lat: lon, lon: lat },
  ];
  return slips.some((slip) => isNear(slip, known));
}

function show({ lat, lon }: Position): string {
  return `${Number(lat.toFixed(4))}, ${Number(lon.toFixed(4))}`;
}

/** One station, as one file sees it. */
export class Site {
  /** What the file says of the station apart from its observations. */
  described: { record: StationPosition; line: number } | undefined;
  /** The span of the file's records, and when those that can reach the map lie. */
  readonly span: Period = { from: Infinity, to: -Infinity };
  readonly periods: Record<StationKind, Period[]> = { gnss: [], ionosonde: [] };
  hasTec = false;
  hasSoundings = false;
  /** The first position that the file gave and that was accepted. */
  private given: Position | undefined;
  private borrowed = false;
  readonly codeFault: string | undefined;
  /** By a list or by its code. Having soundings is not enough: a table may put a receiver under the same code. */
  readonly isSurelyIonosonde: boolean;

  constructor(
    readonly code: string,
    readonly index: number,
    readonly known: StoredStation | undefined,
  ) {
    this.codeFault = codeFault(code);
    this.isSurelyIonosonde =
      known?.station.kind === 'ionosonde' && (known.kindStated || isUrsiCode(code, known.station.lat));
  }

  get position(): Position | undefined {
    return this.known?.imported ? this.known.station : (this.given ?? this.known?.station);
  }

  /** Takes a record's position, half of one, or none. Returns why the record cannot be put on the map. */
  place(stated: Partial<Position> | undefined): string | undefined {
    const at = this.position;
    const position = stated?.lat !== undefined && stated.lon !== undefined ? (stated as Position) : undefined;
    if (!position) {
      const clash = at && stated && this.halfFault(stated, at);
      if (clash) return clash;
      this.borrowed = Boolean(at);
      return at
        ? undefined
        : `station ${this.code} is unknown and has no position; add lat and lon columns, or import a station list (code,lat,lon) with it`;
    }

    if (at && !isNear(position, at)) {
      // The built-in list gives way to a file, since no stored value rests on it yet.
      const settled = this.known?.imported || this.given || this.borrowed;
      if (looksMistyped(position, at))
        return `the position ${show(position)} is not station ${this.code}'s (${show(at)}); check the signs and order of lat and lon`;
      if (settled)
        return `the position ${show(position)} is more than ${SAME_PLACE_KM} km from station ${this.code}'s (${show(at)}); use another code, or import a station list to move the station`;
    }
    this.given ??= { lat: position.lat, lon: wrapLongitude(position.lon) };
    return undefined;
  }

  private halfFault({ lat, lon }: Partial<Position>, at: Position): string | undefined {
    const [name, value, known] = lat === undefined ? ['longitude', lon!, at.lon] : ['latitude', lat, at.lat];
    return Math.abs(wrapLongitude(value - known)) > HALF_TOLERANCE
      ? `the ${name} ${value} is not that of station ${this.code}, ${known}`
      : undefined;
  }

  /** What to store of a station that has observations in the file. */
  observedClaim(): StationClaim {
    const { lat, lon } = this.given ?? this.position!;
    const { name, kind } = this.described?.record ?? {};
    const { from: first, to: last } = this.span;
    const measured = this.hasSoundings ? 'ionosonde' : this.hasTec ? 'gnss' : null;
    const origin = this.given ? 'file' : 'known';
    return { code: this.code, origin, name: name || null, kind: kind ?? measured, lat, lon, first, last };
  }

  /** Says so if the station is about to move far. */
  moveNote(to: Position): string | undefined {
    const from = this.known?.station;
    if (!from || isNear(from, to)) return undefined;
    const data = this.known?.span ? ', with its stored observations' : '';
    return `Station ${this.code} is moved from ${show(from)} to this file's ${show(to)}${data}.`;
  }
}

export class Sites {
  private readonly byCode = new Map<string, Site>();

  constructor(private readonly sql: Statements) {}

  of(name: string): Site {
    const code = this.byCode.has(name) ? name : stationCode(name);
    let site = this.byCode.get(code);
    if (site) return site;
    if (this.byCode.size === MAX_STATIONS)
      throw new LimitError(`the file names more than the limit of ${MAX_STATIONS} stations`);
    // Copied, because a slice of the reader's text would keep that whole block in memory.
    const own = Buffer.from(code).toString();
    site = new Site(own, this.byCode.size, readStation(this.sql, own));
    this.byCode.set(own, site);
    return site;
  }

  all(): Site[] {
    return [...this.byCode.values()];
  }
}
