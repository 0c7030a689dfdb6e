import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Station } from '../../../shared/api.js';
import { ParameterError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { stationCode } from '../../../shared/station-code.js';
import { packagePath } from '../../installation.js';

// The CommonJS build is one file, where the other is ten, and `tec` loads this for one station's place.
const { parse }: typeof import('csv-parse/sync') = createRequire(import.meta.url)('csv-parse/sync');

let listed: Station[] | undefined;
let byCode: Map<string, Station> | undefined;

/** The stations known before any import: `data/stations.csv`, or the file that TOPSIDE_STATIONS names. */
export function listedStations(): Station[] {
  return (listed ??= readList(process.env.TOPSIDE_STATIONS || packagePath('data', 'stations.csv')));
}

export function listedStation(code: string): Station | undefined {
  return (byCode ??= new Map(listedStations().map((station) => [station.code, station]))).get(code);
}

function readList(path: string): Station[] {
  let rows: Record<string, string | undefined>[];
  try {
    rows = parse(readFileSync(path), { columns: true, bom: true, trim: true, skip_empty_lines: true });
  } catch (error) {
    throw new ParameterError(`station list ${path}: ${(error as Error).message}`);
  }
  return rows.map(({ code, name = '', kind = 'gnss', ...row }, index) => {
    const [lat, lon] = [Number(row.lat || NaN), Number(row.lon || NaN)];
    if (
      !code ||
      (kind !== 'gnss' && kind !== 'ionosonde') ||
      !(Math.abs(lat) <= 90 && lon >= -180 && lon <= 360)
    ) {
      throw new ParameterError(
        `station list ${path}, row ${index + 1}: needs the comma-separated columns code,name,kind,lat,lon, with kind gnss or ionosonde and the position in degrees`,
      );
    }
    return { code: stationCode(code), name, kind, lat, lon: wrapLongitude(lon) };
  });
}
