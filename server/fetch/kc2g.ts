import { SourceError } from '../../shared/errors.js';
import { contains, COVERED_AREA, wrapLongitude } from '../../shared/raster/grid.js';
import { DAY, HOUR, parseTime } from '../../shared/time.js';
import { address } from './addresses.js';
import type { Wanted } from './cache.js';

interface Row {
  time?: unknown;
  station?: { latitude?: unknown; longitude?: unknown };
}

function parseRows(bytes: Buffer): Row[] {
  try {
    const rows = JSON.parse(bytes.toString('utf8'));
    if (Array.isArray(rows) && rows.some((row) => row?.station)) return rows.filter((row) => row?.station);
  } catch {
    // Told below, with JSON of another kind.
  }
  throw new SourceError('the reply is not a whole JSON list of stations');
}

function timeOf(row: Row): number {
  try {
    return parseTime(String(row.time));
  } catch {
    return NaN;
  }
}

/** The last sounding of each ionosonde in the covered area. The list keeps rows for years; those are left out. */
export function latestSoundings(now: number): Wanted {
  return {
    url: address('KC2G', 'api/stations.json'),
    name: 'kc2g-stations.json',
    isService: true,
    isFresh: () => false,
    async accept(bytes): Promise<Buffer | undefined> {
      const rows = parseRows(bytes).filter((row) => {
        const lat = Number(row.station?.latitude);
        const lon = wrapLongitude(Number(row.station?.longitude));
        return contains(COVERED_AREA, { lat, lon }) && timeOf(row) >= now - DAY && timeOf(row) <= now + HOUR;
      });
      return rows.length > 0 ? Buffer.from(JSON.stringify(rows)) : undefined;
    },
  };
}
