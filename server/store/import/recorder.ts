import { type Position, wrapLongitude } from '../../../shared/raster/grid.js';
import type { Observation, RecordSink, StationPosition, TecMapSeries } from '../../read/format.js';
import type { Statements } from '../connection.js';
import { isSounding } from '../precedence.js';
import { type StationClaim, insertStation } from '../stations.js';
import { IndexWriter } from './index-writer.js';
import { MapWriter } from './map-writer.js';
import { ObservationWriter } from './observation-writer.js';
import { positionFault, possibleValues } from './ranges.js';
import { type Site, Sites } from './sites.js';
import { Digest, Tally } from './tally.js';

/** Records kept waiting for a later line to give their station's position. */
const MAX_WAITING = 100_000;
const OWN_TEC = "an ionosonde's own TEC is not GNSS TEC; give a receiver's TEC under the receiver's code";

/** Checks the records of one file, and writes them as one import within the caller's transaction. */
export class Recorder implements RecordSink {
  readonly tally = new Tally();
  /** The span of the file's observations, usable or not. */
  readonly offered = { first: Infinity, last: -Infinity };
  private readonly digest = new Digest();
  private readonly sites: Sites;
  private readonly observations: ObservationWriter;
  private readonly maps: MapWriter;
  private readonly indices: IndexWriter;
  private readonly waiting: { site: Site; record: Observation; line: number; half?: Partial<Position> }[] =
    [];
  private sawObservations = false;

  /** `onUnplaced` hears of each record that is left out for want of a station list, and may throw. */
  constructor(
    private readonly sql: Statements,
    private readonly id: number,
    private readonly onUnplaced?: () => void,
  ) {
    this.sites = new Sites(sql);
    this.observations = new ObservationWriter(sql, id, this.tally, this.digest);
    this.maps = new MapWriter(sql, id, this.tally, this.digest);
    this.indices = new IndexWriter(sql, id, this.tally, this.digest);
  }

  observation(raw: Observation, line: number): void {
    this.sawObservations = true;
    if (raw.time < this.offered.first) this.offered.first = raw.time;
    if (raw.time > this.offered.last) this.offered.last = raw.time;
    const site = this.sites.of(raw.station);
    if (site.codeFault) return this.skip(site.codeFault, line);
    if (raw.tec !== undefined && site.isSurelyIonosonde) {
      this.skip(OWN_TEC, line);
      raw = { ...raw, tec: undefined };
      if (!isSounding(raw) && raw.uth === undefined) return;
    }
    const record = possibleValues(raw, line, this.tally.skip);
    if (!record) return;
    record.station = site.code;
    const position =
      raw.lat !== undefined && raw.lon !== undefined ? (raw as Position) : site.described?.record;
    const fault = position && positionFault(position);
    const half = (raw.lat ?? raw.lon) === undefined ? undefined : { lat: raw.lat, lon: raw.lon };
    if (fault) this.skip(fault, line);
    else if (!position && !site.position && this.waiting.length < MAX_WAITING)
      this.waiting.push({ site, record, line, half });
    else this.place(site, position ?? half, record, line);
  }

  station(record: StationPosition, line: number): void {
    const site = this.sites.of(record.code);
    const fault = site.codeFault ?? positionFault(record);
    if (fault) return this.skip(fault, line);
    const earlier = site.described?.record;
    if (earlier && !this.sawObservations && (earlier.lat !== record.lat || earlier.lon !== record.lon))
      this.skip('the station is listed again at another position; the later one is used', line);
    site.described = { record, line };
  }

  tecMaps(series: TecMapSeries): void {
    this.maps.write(series);
  }

  solarFlux(day: number, f107: number, line?: number): void {
    this.indices.solarFlux(day, f107, line);
  }

  kp(time: number, kp: number, line: number, estimated = false): void {
    this.indices.kp(time, kp, line, estimated);
  }

  skip(reason: string, line: number): void {
    this.tally.skip(reason, line);
  }

  note(text: string): void {
    this.tally.note(text);
  }

  warn(text: string): void {
    this.tally.warn(text);
  }

  /** Writes the stations. Returns their codes, and what identifies the file's records. */
  finish(): { stations: string[]; digest: string } {
    for (const { site, record, line, half } of this.waiting)
      this.place(site, site.described?.record ?? half, record, line);
    this.observations.finish();
    this.maps.finish();
    this.indices.finish();
    const stations: string[] = [];
    for (const site of this.sites.all()) {
      const claim = this.sawObservations ? this.observed(site) : this.listed(site);
      if (!claim) continue;
      insertStation(this.sql, this.id, claim);
      const given = claim.origin === 'known' ? [] : [claim.lat, claim.lon];
      this.digest.data(JSON.stringify([site.code, claim.origin, claim.name, claim.kind, given]));
      const moved = claim.origin !== 'known' && site.moveNote(claim);
      if (moved) this.warn(moved);
      this.tally.extent.add(claim);
      stations.push(site.code);
    }
    return { stations: stations.sort(), digest: this.digest.finish() };
  }

  private place(
    site: Site,
    position: Partial<Position> | undefined,
    record: Observation,
    line: number,
  ): void {
    const fault = site.place(position);
    if (!fault) return this.observations.write(site, record, line);
    this.onUnplaced?.();
    this.skip(fault, line);
  }

  private observed(site: Site): StationClaim | undefined {
    if (site.span.from > site.span.to) return undefined;
    for (const [kind, periods] of Object.entries(site.periods))
      for (const { from, to } of periods)
        this.sql.run('INSERT INTO periods VALUES (?, ?, ?, ?, ?)', this.id, site.code, kind, from, to);
    if (site.hasTec && !site.hasSoundings && site.known?.station.kind === 'ionosonde')
      this.warn(
        `TEC at the ionosonde ${site.code} was taken as GNSS TEC. If it is the ionosonde's own, remove this import.`,
      );
    return site.observedClaim();
  }

  /** A file that describes stations and has no observations is a station list. */
  private listed({ code, described, known }: Site): StationClaim | undefined {
    if (!described) return undefined;
    const { name, kind, lat } = described.record;
    const lon = wrapLongitude(described.record.lon);
    const old = known?.station;
    const same =
      old?.lat === lat &&
      old.lon === lon &&
      (name || old.name) === old.name &&
      (kind ?? old.kind) === old.kind;
    this.tally.counts[!old ? 'stored' : same ? 'unchanged' : 'replaced']++;
    this.tally.records++;
    return {
      code,
      origin: 'list',
      name: name || null,
      kind: kind ?? null,
      lat,
      lon,
      first: null,
      last: null,
    };
  }
}
