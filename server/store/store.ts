import { resolve } from 'node:path';
import type { SourceKind, Station, StationKind } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import type { Observation } from '../read/format.js';
import type { Archive, Period, TecMapPair } from './archive.js';
import { Statements, asStoreError, connect } from './connection.js';
import { type DailyFlux, type KpValue, readKp, readSolarFlux } from './indices.js';
import { pruneLive } from './live.js';
import { type ProductPeriod, readLatestMaps, readMapPairs, readMapPeriods } from './maps.js';
import { readLatest, readStationDay, storedDays } from './observations.js';
import { addPeriod } from './periods.js';
import { type StoredStation, readStation, stationCodes } from './stations.js';
import { type WriteOptions, Writer } from './writer.js';

/** What is derived from the whole store, and so is kept until the revision changes. */
interface Derived {
  revision: string;
  stations: StoredStation[];
  coverage?: Record<SourceKind, Period[]>;
  mapPeriods?: ProductPeriod[];
}

/** Creates the store and its folder where needed. */
export function openStore(path: string): Store {
  if (path === '' || path === ':memory:') throw new ParameterError(`db: "${path}" is not the name of a file`);
  return new Store(resolve(path));
}

/** Reads the store, and never waits for an import. Imports write through a `Writer`. */
export class Store implements Archive {
  readonly simulated = false;
  readonly sql: Statements;
  private derived: Derived | undefined;

  constructor(readonly path: string) {
    this.sql = new Statements(connect(path));
  }

  close(): void {
    this.sql.db.close();
  }

  revision(): string {
    return this.read(() => this.sql.get<{ revision: string }>('SELECT revision FROM state')!.revision);
  }

  isEmpty(): boolean {
    return this.read(() => !this.sql.get('SELECT 1 FROM imports LIMIT 1'));
  }

  stations(): Station[] {
    return this.read(() => this.current().stations.map(({ station }) => station));
  }

  observationsBetween(from: number, to: number): Observation[] {
    return this.read(() => {
      const active = this.current().stations.filter(({ span }) => span && span.from <= to && span.to >= from);
      const range = { from, to, profiles: false };
      return [...storedDays(this.sql, from, to)]
        .flatMap((day) => active.flatMap(({ station }) => readStationDay(this.sql, station.code, day, range)))
        .sort((a, b) => a.time - b.time);
    });
  }

  observationsOf(station: string, from: number, to: number): Observation[] {
    const range = { from, to, profiles: true };
    return this.read(() =>
      [...storedDays(this.sql, from, to)].flatMap((day) => readStationDay(this.sql, station, day, range)),
    );
  }

  latestOf(station: string, time: number): Observation | undefined {
    return this.read(() => readLatest(this.sql, station, time));
  }

  tecMapsAt(time: number): Iterable<TecMapPair> {
    return readMapPairs(this.sql, time);
  }

  /** The last map of each measured product that ends from `since` to before a time, newest first. */
  latestTecMapsBefore(time: number, since: number): Iterable<TecMapPair> {
    return readLatestMaps(this.sql, time, since);
  }

  tecMapPeriods(): ProductPeriod[] {
    return this.read(() => (this.current().mapPeriods ??= readMapPeriods(this.sql)));
  }

  solarFluxBetween(from: number, to: number): DailyFlux[] {
    return this.read(() => readSolarFlux(this.sql, from, to).map(({ day, f107 }) => ({ day, f107 })));
  }

  /** The three-hour periods that overlap a range, by their starts. */
  kpBetween(from: number, to: number): KpValue[] {
    return this.read(() => readKp(this.sql, from, to));
  }

  coverage(): Record<SourceKind, Period[]> {
    return this.read(() => (this.current().coverage ??= this.readCoverage()));
  }

  /** Removes what live mode fetched and whose data end before a time. Returns the number of imports. */
  prune(before: number, options: WriteOptions = {}): Promise<number> {
    return Writer.use(this.path, options, (writer) =>
      writer.transaction((discard) => {
        const removed = pruneLive(writer.sql, before);
        if (removed === 0) discard();
        return removed;
      }),
    );
  }

  private readCoverage(): Record<SourceKind, Period[]> {
    const coverage: Record<SourceKind, Period[]> = {
      gnss: [],
      ionosonde: [],
      ionex: [],
    };
    const periods = this.sql.prepare<[StationKind, number, number]>('SELECT kind, first, last FROM periods');
    for (const [kind, first, last] of periods.raw().iterate()) addPeriod(coverage[kind], first, last);
    for (const { from, to } of this.tecMapPeriods()) addPeriod(coverage.ionex, from, to);
    return coverage;
  }

  private current(): Derived {
    const revision = this.revision();
    if (this.derived?.revision !== revision)
      this.derived = {
        revision,
        stations: stationCodes(this.sql).map((code) => readStation(this.sql, code)!),
      };
    return this.derived;
  }

  /** Runs the queries on one snapshot, so that an import that ends among them is seen whole or not at all. */
  private read<T>(queries: () => T): T {
    if (this.sql.db.inTransaction) return queries();
    try {
      this.sql.run('BEGIN');
      return queries();
    } catch (error) {
      throw asStoreError(error, this.path);
    } finally {
      if (this.sql.db.inTransaction) this.sql.run('COMMIT');
    }
  }
}
