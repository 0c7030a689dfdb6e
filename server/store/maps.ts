// The `map_series` and `maps` tables.
import { LRUCache } from 'lru-cache';
import { HOUR } from '../../shared/time.js';
import { TEC_PRODUCTS, type TecMap, type TecMapSeries, type TecProduct } from '../read/format.js';
import type { Period, TecMapPair } from './archive.js';
import type { Statements } from './connection.js';
import { spreadBins } from './map-bins.js';
import { decodeMap, decodeMask, encodeMap, encodeMask } from './map-codec.js';
import { addPeriod } from './periods.js';
import { byPreference } from './precedence.js';

/** Maps of different files are joined across this, the longest interval of the IGS's own maps. */
const MAX_JOIN = 2 * HOUR;
/** Of the maps kept decoded: a day of the IGS's finest, or about 4 MB. */
const DECODED_NODES = 520_000;

export interface MapRow extends Omit<TecMap, 'tec' | 'rms' | 'modelOnly'> {
  tec: Buffer;
  rms: Buffer | null;
  modelOnly: Buffer | null;
}

/** Series that agree in these are one product, whose maps follow one another. */
export interface MapProduct extends Pick<TecMapSeries, 'centre' | 'product'> {
  grid: string;
}

interface SeriesRow extends MapProduct {
  id: number;
  first: number;
  last: number;
  binned: number;
  name: string;
}

const SELECT_MAP = 'SELECT time, west, north, lonStep, latStep, columns, rows, tec, rms, modelOnly FROM maps';

export function toMapRow(map: TecMap): MapRow {
  const { time, west, north, lonStep, latStep, columns, rows, tec, rms, modelOnly } = map;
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
    modelOnly: modelOnly ? encodeMask(modelOnly) : null,
  };
}

function toMap({ tec, rms, modelOnly, ...geometry }: MapRow): TecMap {
  return {
    ...geometry,
    tec: decodeMap(tec),
    ...(rms && { rms: decodeMap(rms) }),
    ...(modelOnly && { modelOnly: decodeMask(modelOnly) }),
  };
}

export function gridKey({ west, north, lonStep, latStep, columns, rows }: MapRow): string {
  return [west, north, lonStep, latStep, columns, rows].join(' ');
}

/** `bin` is the period of a series of one binned map. */
export function insertSeries(
  sql: Statements,
  id: number,
  { centre, product, grid }: MapProduct,
  rows: MapRow[],
  bin: Period | undefined,
): void {
  const { from, to } = bin ?? { from: rows[0].time, to: rows.at(-1)!.time };
  const { lastInsertRowid: series } = sql.run(
    'INSERT INTO map_series (import, centre, product, grid, first, last, binned) VALUES (?, ?, ?, ?, ?, ?, ?)',
    [id, centre, product, grid, from, to, Number(bin !== undefined)],
  );
  for (const row of rows) {
    sql.run(
      `INSERT INTO maps
       VALUES (@series, @time, @west, @north, @lonStep, @latStep, @columns, @rows, @tec, @rms, @modelOnly)`,
      { ...row, series },
    );
  }
}

/** Every series with a map in a range. Bounded by the longest series, so that it reads few rows of many. */
function seriesBetween(sql: Statements, from: number, to: number): SeriesRow[] {
  return sql.all(
    `SELECT s.id, centre, product, grid, s.first, s.last, binned, name
     FROM map_series s INDEXED BY map_series_by_time JOIN imports ON imports.id = s.import
     WHERE s.last BETWEEN @from AND @to + (SELECT max(last - first) FROM map_series) AND s.first <= @to`,
    { from, to },
  );
}

function productKey({ centre, product, grid }: MapProduct): string {
  return `${centre} ${product} ${grid}`;
}

function byProduct<Series extends MapProduct>(all: Series[]): Series[][] {
  const groups = new Map<string, Series[]>();
  for (const series of all) {
    const group = groups.get(productKey(series));
    if (group) group.push(series);
    else groups.set(productKey(series), [series]);
  }
  return [...groups.values()];
}

/** The maps of a product's newest series that starts at a time. */
export function readSeries(sql: Statements, product: MapProduct, first: number): MapRow[] {
  const ids = seriesBetween(sql, first, first)
    .filter((series) => series.first === first && productKey(series) === productKey(product))
    .map(({ id }) => id);
  return ids.length > 0 ? sql.all(`${SELECT_MAP} WHERE series = ?`, Math.max(...ids)) : [];
}

const AT_OR_BEFORE = 'SELECT max(time) FROM maps WHERE series = ? AND time <= ?';
const AT_OR_AFTER = 'SELECT min(time) FROM maps WHERE series = ? AND time >= ?';

/** A stored map never changes and the number of its series is never used again, so nothing here goes stale. */
const decoded = new WeakMap<Statements, LRUCache<string, TecMap>>();

function decodedMap(sql: Statements, { id, binned }: SeriesRow, epoch: number): TecMap | undefined {
  const cache =
    decoded.get(sql) ??
    new LRUCache({ maxSize: DECODED_NODES, sizeCalculation: (map: TecMap) => map.tec.length });
  decoded.set(sql, cache);
  const key = `${id} ${epoch}`;
  const known = cache.get(key);
  if (known) return known;
  const row = sql.get<MapRow>(`${SELECT_MAP} WHERE series = ? AND time = ?`, id, epoch);
  const map = row && (binned ? spreadBins(toMap(row)) : toMap(row));
  cache.set(key, map);
  return map;
}

/** Undefined if another process has removed the series meanwhile. */
function readMap(sql: Statements, series: SeriesRow, query: string, time: number): TecMap | undefined {
  const epoch = sql
    .prepare<number | null>(series.binned ? AT_OR_AFTER : query)
    .pluck()
    .get(series.id, series.binned ? series.first : time);
  const map = typeof epoch === 'number' ? decodedMap(sql, series, epoch) : undefined;
  // A bin's value holds through its period.
  return map && series.binned ? { ...map, time: Math.max(series.first, Math.min(series.last, time)) } : map;
}

function toPair({ centre, product, name }: SeriesRow, before: TecMap, after: TecMap): TecMapPair {
  return { centre, product, name: name.replace(/^.*[/\\]/s, ''), before, after };
}

function newestEnding(series: SeriesRow[], time: number): SeriesRow | undefined {
  return series.filter(({ last }) => last < time).sort((a, b) => b.last - a.last || b.id - a.id)[0];
}

/** One product's series that cover a time, or else the two that stand close on either side of it. */
function around(series: SeriesRow[], time: number): [SeriesRow, SeriesRow][] {
  const covering = series.filter(({ first, last }) => first <= time && time <= last);
  if (covering.length > 0) return covering.map((one) => [one, one]);
  const earlier = newestEnding(series, time);
  const [later] = series.filter(({ first }) => first > time).sort((a, b) => a.first - b.first || b.id - a.id);
  return earlier && later && later.first - earlier.last <= MAX_JOIN ? [[earlier, later]] : [];
}

export function* readMapPairs(sql: Statements, time: number): Iterable<TecMapPair> {
  const order = byPreference(time);
  const choices = byProduct(seriesBetween(sql, time - MAX_JOIN, time + MAX_JOIN))
    .flatMap((series) => around(series, time))
    .sort(([a], [b]) => order(a, b));
  for (const [earlier, later] of choices) {
    const before = readMap(sql, earlier, AT_OR_BEFORE, time);
    const after = before?.time === time ? before : readMap(sql, later, AT_OR_AFTER, time);
    if (before && after) yield toPair(earlier, before, after);
  }
}

/** The last map of each measured product that ends from `since` to before a time: newest first, then by preference. */
export function* readLatestMaps(sql: Statements, time: number, since: number): Iterable<TecMapPair> {
  const order = byPreference(time);
  const measured = seriesBetween(sql, since, time).filter(
    ({ product }) => product !== 'predicted' && product !== 'model',
  );
  const ends = byProduct(measured)
    .flatMap((series) => newestEnding(series, time) ?? [])
    .sort((a, b) => b.last - a.last || order(a, b));
  for (const series of ends) {
    const map = readMap(sql, series, AT_OR_BEFORE, time);
    if (map) yield toPair(series, map, map);
  }
}

export interface ProductPeriod extends Period {
  product: TecProduct;
}

/** For each kind of product, the periods in which its maps cover each time or are joined across it. By time. */
export function readMapPeriods(sql: Statements): ProductPeriod[] {
  const periods = new Map<TecProduct, Period[]>(TEC_PRODUCTS.map((product) => [product, []]));
  const all = sql.all<MapProduct & Period>(
    'SELECT centre, product, grid, first AS "from", last AS "to" FROM map_series ORDER BY first',
  );
  for (const series of byProduct(all)) {
    let end = -Infinity;
    for (const { product, from, to } of series) {
      addPeriod(periods.get(product)!, from - end <= MAX_JOIN ? Math.min(from, end) : from, to);
      end = Math.max(end, to);
    }
  }
  return [...periods]
    .flatMap(([product, own]) => own.map((period) => ({ product, ...period })))
    .sort((a, b) => a.from - b.from);
}
