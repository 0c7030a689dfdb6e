// CDAAC's ionPrf: one radio-occultation profile in a classic netCDF file.
import { NetCDFReader } from 'netcdfjs';
import { FormatError, TopsideError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { MINUTE, parseTime } from '../../../shared/time.js';
import { readWhole } from '../unpack/bytes.js';
import type { InputFile } from '../unpack/input-file.js';
import { type DensityFormat, isPlaceholder, MAX_ALTITUDE, type MeasuredProfile } from './measured.js';

/** Real files hold tens of kilobytes. */
const MAX_BYTES = 16 * 2 ** 20;
/** km. The inversion is poor this far under the satellite. */
const POOR_TOP = 50;
/** km. COSMIC-1's orbit, the highest that these files come from. */
const HIGHEST_ORBIT = 800;
const FILL_VALUE = -999;
const PER_CM3 = 1e6;

function isNetcdf({ head }: InputFile): boolean {
  return String.fromCharCode(...head.subarray(0, 3)) === 'CDF' && head[3] < 3;
}

function attribute(reader: NetCDFReader, name: string, least: number, most: number): number {
  const value = reader.getAttribute(name);
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new FormatError(`the attribute ${name} is missing or outside ${least} to ${most}`);
}

function variable(reader: NetCDFReader, name: string, unit: RegExp, bytes: number): number[] {
  const found = reader.variables.find((each) => each.name === name);
  if (!found) throw new FormatError(`it is netCDF but not an ionPrf profile: it has no variable ${name}`);
  if (!['float', 'double'].includes(found.type) || found.dimensions.length !== 1)
    throw new FormatError(`${name} is not a list of real numbers`);
  if (found.offset + found.size > bytes) throw new FormatError(`the file is cut off within ${name}`);
  const stated = (found.attributes as { name: string; value: unknown }[]).find(
    (each) => each.name === 'units',
  );
  if (stated && !unit.test(String(stated.value)))
    throw new FormatError(`${name} is in "${String(stated.value).slice(0, 20)}", which is not ionPrf's unit`);
  return reader.getDataVariable(found) as number[];
}

function missionOf(reader: NetCDFReader): string {
  const stamp = String(reader.getAttribute('fileStamp'));
  if (/^C00\d/.test(stamp)) return 'COSMIC-1';
  return /^C2E\d/.test(stamp) ? 'COSMIC-2' : 'occultations';
}

function orbitOf(reader: NetCDFReader): number {
  const orbit = reader.getAttribute('edorbalt');
  return typeof orbit === 'number' && orbit > 300 ? Math.min(orbit, HIGHEST_ORBIT) : HIGHEST_ORBIT;
}

function parse(name: string, bytes: Buffer): MeasuredProfile {
  const reader = new NetCDFReader(bytes);
  const altitudes = variable(reader, 'MSL_alt', /^km/i, bytes.length);
  const densities = variable(reader, 'ELEC_dens', /cm\^?-?3/i, bytes.length);
  if (altitudes.length !== densities.length) throw new FormatError('MSL_alt and ELEC_dens differ in length');
  const two = (part: string, most: number): string =>
    String(attribute(reader, part, 0, most)).padStart(2, '0');
  const date = `${attribute(reader, 'year', 1990, 2200)}-${two('month', 12)}-${two('day', 31)}`;
  const minutes = 60 * attribute(reader, 'hour', 0, 24) + attribute(reader, 'minute', 0, 59);
  return {
    name,
    platform: missionOf(reader),
    time:
      parseTime(date, 'its date') + minutes * MINUTE + Math.round(1000 * attribute(reader, 'second', 0, 61)),
    // The tangent point drifts by hundreds of km during an occultation: this is where it met the peak.
    lat: attribute(reader, 'edmaxlat', -90, 90),
    lon: wrapLongitude(attribute(reader, 'edmaxlon', -180, 360)),
    samples: altitudes
      .map((altitude, i) => ({ altitude, ne: densities[i] * PER_CM3 }))
      .filter(
        ({ altitude, ne }) =>
          altitude >= 0 && altitude < MAX_ALTITUDE && ne !== FILL_VALUE * PER_CM3 && !isPlaceholder(ne),
      )
      .sort((a, b) => a.altitude - b.altitude),
    atSetHeights: false,
    trustedUpTo: Math.round(orbitOf(reader) - POOR_TOP),
  };
}

async function readIonPrf(file: InputFile): Promise<MeasuredProfile[]> {
  const bytes = await readWhole(file, MAX_BYTES);
  try {
    return [parse(file.name, bytes)];
  } catch (error) {
    if (error instanceof TopsideError) throw error;
    throw new FormatError(`the netCDF file is cut off or damaged (${(error as Error).message})`);
  }
}

export const ionPrf: DensityFormat = { recognises: isNetcdf, read: readIonPrf };
