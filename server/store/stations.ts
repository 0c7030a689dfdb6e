// The `stations` table: what each import said of each station, and the station that results.
import type { Station, StationKind } from '../../shared/api.js';
import type { Position } from '../../shared/grid.js';
import type { Period } from './archive.js';
import type { Statements } from './connection.js';
import { listedStations } from './station-list.js';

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
  // Imports that say the same are folded, so that years of daily files stay a row or two.
  const claims = sql.all<StationClaim & { oldest: number; newest: number }>(
    `SELECT origin, name, kind, lat, lon, min(first) AS first, max(last) AS last,
       min(import) AS oldest, max(import) AS newest
     FROM stations WHERE code = ? GROUP BY origin, name, kind, lat, lon ORDER BY oldest`,
    code,
  );
  const builtIn = listedStations().find((station) => station.code === code);
  const lists = claims.filter(({ origin }) => origin === 'list').sort((a, b) => b.newest - a.newest);
  const position = lists[0] ?? claims.find(({ origin }) => origin === 'file') ?? builtIn ?? claims[0];
  if (!position) return undefined;
  const sources = [...lists, ...(builtIn ? [builtIn] : []), ...claims];
  const spans = claims.filter(({ first }) => first !== null);
  return {
    station: {
      code,
      name: sources.find(({ name }) => name)?.name ?? '',
      kind: sources.find(({ kind }) => kind)?.kind ?? 'gnss',
      lat: position.lat,
      lon: position.lon,
    },
    imported: claims.length > 0,
    span:
      spans.length > 0
        ? {
            from: Math.min(...spans.map(({ first }) => first!)),
            to: Math.max(...spans.map(({ last }) => last!)),
          }
        : undefined,
  };
}
