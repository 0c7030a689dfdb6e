// The `stations` table: what each import said of each station, and the station that results.
import type { Station, StationKind } from '../../shared/api.js';
import type { Position } from '../../shared/raster/grid.js';
import type { Period } from './archive.js';
import type { Statements } from './connection.js';
import { listedStation, listedStations } from '../read/stations/station-list.js';

export interface StationClaim extends Position {
  code: string;
  /** Where the position is from: a station list, a file of observations, or what was already known. */
  origin: 'list' | 'file' | 'known';
  name: string | null;
  kind: StationKind | null;
  /** The span of the import's observations at the station. */
  first: number | null;
  last: number | null;
}

export interface StoredStation {
  station: Station;
  /** False while only the built-in list knows it. */
  imported: boolean;
  /** Whether a list gives its kind, which is otherwise inferred from what it measured. */
  kindStated: boolean;
  span: Period | undefined;
}

export function insertStation(sql: Statements, id: number, claim: StationClaim): void {
  sql.run('INSERT INTO stations VALUES (@code, @id, @origin, @name, @kind, @lat, @lon, @first, @last)', {
    ...claim,
    id,
  });
}

export function stationCodes(sql: Statements): string[] {
  const stored = sql.prepare<string>('SELECT DISTINCT code FROM stations').pluck().all();
  return [...new Set([...stored, ...listedStations().map(({ code }) => code)])].sort();
}

/**
 * The newest station list wins, then the first file that gave a position, then the built-in list.
 * Name and kind are the built-in list's unless a station list gives them.
 */
export function readStation(sql: Statements, code: string): StoredStation | undefined {
  const claims = (condition: string): StationClaim[] =>
    sql.all(`SELECT * FROM stations WHERE code = ? AND ${condition}`, code);
  const oldest = (condition: string): StationClaim | undefined =>
    claims(`${condition} ORDER BY import LIMIT 1`)[0];
  const lists = claims("origin = 'list' ORDER BY import DESC");
  const given = lists[0] ?? oldest("origin = 'file'");
  const borrowed = oldest("origin = 'known'");
  const builtIn = listedStation(code);
  const position = given ?? builtIn ?? borrowed;
  if (!position) return undefined;

  const stated = [...lists, builtIn];
  const name = (stated.find((source) => source?.name) ?? oldest('name IS NOT NULL'))?.name ?? '';
  const kind = (stated.find((source) => source?.kind) ?? oldest('kind IS NOT NULL'))?.kind ?? 'gnss';
  const span = sql.get<Period>(
    `SELECT (SELECT min(first) FROM stations WHERE code = @code) AS "from",
       (SELECT max(last) FROM stations WHERE code = @code) AS "to"
     WHERE "from" IS NOT NULL`,
    { code },
  );
  return {
    station: { code, name, kind, lat: position.lat, lon: position.lon },
    imported: Boolean(given ?? borrowed),
    kindStated: stated.some((source) => source?.kind),
    span,
  };
}
