import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Station } from '../../../shared/api.js';
import { ParameterError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { packagePath } from '../../installation.js';

let listed: Station[] | undefined;

/** The stations known before any import: `data/stations.csv`, or the file that TOPSIDE_STATIONS names. */
export function listedStations(): Station[] {
  return (listed ??= readList(process.env.TOPSIDE_STATIONS || packagePath('data', 'stations.csv')));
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
    return { code: code.toUpperCase(), name, kind, lat, lon: wrapLongitude(lon) };
  });
}
