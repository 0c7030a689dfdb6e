// The TEC maps, given or stored, that a lone station's level may lean on.
import { TopsideError } from '../../shared/errors.js';
import { between } from '../../shared/fields/tec-maps/map-readers.js';
import { natureOf } from '../../shared/fields/tec-maps/map-stack.js';
import type { Position } from '../../shared/raster/grid.js';
import { DAY } from '../../shared/time.js';
import { TEC_PRODUCTS, type RecordSink, type TecMap, type TecMapSeries } from '../read/format.js';
import { ionex } from '../read/tec/ionex.js';
import { headText } from '../read/text.js';
import type { InputFile } from '../read/unpack/input-file.js';
import type { MapReader } from './solve/map-prior.js';

/** The maps of one series on either side of a time. */
export interface MapPair extends Pick<TecMapSeries, 'product'> {
  name: string;
  before: TecMap;
  after: TecMap;
}

/** Every series that covers a time, the preferred first. */
export type StoredMaps = (time: number) => Iterable<MapPair>;

type Series = TecMapSeries & { name: string };

/** Years of maps may be given, so the header decides which are read. */
function mayCover(file: InputFile, time: number): boolean {
  const [, year, month, day] = /^ *(\d{4}) +(\d+) +(\d+) .*EPOCH OF FIRST MAP/m.exec(headText(file)) ?? [];
  return Math.abs(Date.UTC(Number(year), Number(month) - 1, Number(day), 12) - time) <= DAY;
}

async function seriesIn(file: InputFile): Promise<Series[]> {
  const found: Series[] = [];
  const sink = {
    tecMaps: (series: TecMapSeries) => found.push({ ...series, name: file.name }),
    note() {},
    warn() {},
    skip() {},
  };
  try {
    await ionex.read(file, sink as Partial<RecordSink> as RecordSink, {});
  } catch (error) {
    // The file may have been given for its header alone.
    if (!(error instanceof TopsideError)) throw error;
  }
  return found;
}

function pairsAt(all: Series[], time: number): MapPair[] {
  return all.flatMap(({ name, product, maps }) => {
    const [before, after] = [maps.findLast((map) => map.time <= time), maps.find((map) => map.time >= time)];
    return before && after ? { name, product, before, after } : [];
  });
}

function measuredOver(
  pairs: Iterable<MapPair>,
  time: number,
  position: Position,
): { tec: number; name: string } | undefined {
  const reading = { tec: 0, rms: 0, cover: 0, measured: 0 };
  for (const { name, product, before, after } of pairs) {
    if (natureOf(product) !== 'measured') continue;
    between(before, after, time)(position, NaN, reading);
    if (reading.cover > 0.99 && reading.measured > 0.5 && reading.tec >= 0) return { tec: reading.tec, name };
  }
  return undefined;
}

/** Given files come before the store. Predictions and models are not used. */
export function mapReader(files: InputFile[], openStored?: () => Promise<StoredMaps | undefined>): MapReader {
  const read = new Map<InputFile, Series[]>();
  return async (position, times) => {
    const near = files.filter((file) => times.some((time) => mayCover(file, time)));
    for (const file of read.keys()) if (!near.includes(file)) read.delete(file);
    for (const file of near) if (!read.has(file)) read.set(file, await seriesIn(file));
    const given = [...read.values()]
      .flat()
      .sort((a, b) => TEC_PRODUCTS.indexOf(a.product) - TEC_PRODUCTS.indexOf(b.product));
    const stored = await openStored?.();
    return times.map(
      (time) =>
        measuredOver(pairsAt(given, time), time, position) ??
        measuredOver(stored?.(time) ?? [], time, position),
    );
  };
}
