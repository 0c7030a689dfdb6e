// The `map_series` and `maps` tables.
import { COVERED_AREA } from '../../shared/raster/grid.js';
import type { TecMap, TecMapSeries } from '../read/format.js';
import type { TecMapPair } from './archive.js';
import type { Statements } from './connection.js';
import { decodeMap, encodeMap } from './map-codec.js';
import { type SeriesHeading, byPreference } from './precedence.js';

export interface MapRow extends Omit<TecMap, 'tec' | 'rms'> {
  tec: Buffer;
  rms: Buffer | null;
}

const SELECT_MAP = 'SELECT time, west, north, lonStep, latStep, columns, rows, tec, rms FROM maps';

export function toMapRow({ time, west, north, lonStep, latStep, columns, rows, tec, rms }: TecMap): MapRow {
  return {
    time,
    west,
    north,
    lonStep,
    latStep,
    columns,
    rows,
    tec: encodeMap(tec),
    rms: rms ? encodeMap(rms) : null,
  };
}

function toMap({ tec, rms, ...geometry }: MapRow): TecMap {
  return { ...geometry, tec: decodeMap(tec), ...(rms && { rms: decodeMap(rms) }) };
}

export function reachesCoveredArea(map: MapRow): boolean {
  const { west, north, lonStep, latStep, columns, rows } = map;
  const [areaWest, areaSouth, areaEast, areaNorth] = COVERED_AREA;
  const [east, south] = [west + (columns - 1) * lonStep, north - (rows - 1) * latStep];
  const overlaps = (turn: number): boolean => west + turn <= areaEast && east + turn >= areaWest;
  return south <= areaNorth && north >= areaSouth && [-360, 0, 360].some(overlaps);
}

export function insertSeries(
  sql: Statements,
  id: number,
  { centre, product }: Omit<TecMapSeries, 'maps'>,
  rows: MapRow[],
): void {
  const { lastInsertRowid: series } = sql.run(
    'INSERT INTO map_series (import, centre, product, first, last, covered) VALUES (?, ?, ?, ?, ?, ?)',
    [id, centre, product, rows[0].time, rows.at(-1)!.time, Number(reachesCoveredArea(rows[0]))],
  );
  for (const row of rows) {
    sql.run(
      'INSERT INTO maps VALUES (@series, @time, @west, @north, @lonStep, @latStep, @columns, @rows, @tec, @rms)',
      { ...row, series },
    );
  }
}

/** The maps of the newest series of a centre and product that starts at a time. */
export function readSeries(
  sql: Statements,
  { centre, product }: Omit<TecMapSeries, 'maps'>,
  first: number,
): MapRow[] {
  return sql.all(
    `${SELECT_MAP} WHERE series =
       (SELECT max(id) FROM map_series WHERE last >= @first AND first = @first AND centre = @centre AND product = @product)`,
    { centre, product, first },
  );
}

export function* readMapPairs(sql: Statements, time: number): Iterable<TecMapPair> {
  const covering = sql.all<SeriesHeading & { name: string }>(
    `SELECT s.id, centre, product, s.last, name FROM map_series s JOIN imports ON imports.id = s.import
     WHERE s.last >= @time AND s.first <= @time`,
    { time },
  );
  for (const { id, centre, product, name } of covering.sort(byPreference(time))) {
    const before = sql.get<MapRow>(
      `${SELECT_MAP} WHERE series = ? AND time <= ? ORDER BY time DESC LIMIT 1`,
      id,
      time,
    );
    const after = sql.get<MapRow>(
      `${SELECT_MAP} WHERE series = ? AND time >= ? ORDER BY time LIMIT 1`,
      id,
      time,
    );
    // Another process may have removed the series meanwhile.
    if (before && after)
      yield {
        centre,
        product,
        name: name.replace(/^.*[/\\]/s, ''),
        before: toMap(before),
        after: toMap(after),
      };
  }
}
