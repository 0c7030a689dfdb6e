import { FormatError } from '../../shared/errors.js';
import { formatDate, MINUTE, startOfDay } from '../../shared/time.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { listedStations } from '../read/stations/station-list.js';
import { toVector } from './geometry.js';
import { metresApart, readSite, SAME_SITE } from '../read/gnss/observations.js';
import type { Vector } from '../read/gnss/rinex-header.js';

/** One station's files that begin on one day. */
export interface Session {
  station: string;
  day: number;
  position: Vector;
  files: InputFile[];
  warnings: string[];
}

/** RINEX 3's long names, RINEX 2's short ones, and TrigNet's older `SSSSDDDZ`. */
const STANDARD_NAME = /^([A-Z0-9]{4})(?:\d\d[A-Z]{3}_|\d{3}[A-Z0-9](?:\d\d)?\.)/;

/** The marker's name where it is a code, as it should be; or else the code that the file's name starts with. */
export function stationCode(marker: string, fileName: string): string {
  const name = marker.toUpperCase();
  const code =
    /^([A-Z0-9]{4})(?:\d\d[A-Z]{3})?$/.exec(name)?.[1] ??
    STANDARD_NAME.exec(fileName.toUpperCase().split(/[/\\]/).at(-1)!)?.[1] ??
    /^([A-Z0-9]{4}) +\d/.exec(name)?.[1] ??
    name.replace(/[^A-Z0-9]/g, '').slice(0, 16);
  if (!code)
    throw new FormatError(
      'the station is unknown: there is no MARKER NAME, and the file is not named as RINEX files are (suth0440.16o)',
    );
  return code;
}

/** Puts an observation file into its session, which it opens if need be. */
export async function joinSession(sessions: Map<string, Session>, file: InputFile): Promise<void> {
  const site = await readSite(file);
  const station = stationCode(site.marker, file.name);
  // Some daily files begin with the last epochs of the day before.
  const day = startOfDay(site.start + 2 * MINUTE);
  const key = `${station} ${day}`;
  const known = sessions.get(key);
  if (known) {
    if (site.position && metresApart(site.position, known.position) > SAME_SITE)
      throw new FormatError(
        `it and ${known.files[0].name} both hold ${station} on ${formatDate(day)}, but in different places`,
      );
    known.files.push(file);
    return;
  }
  const listed = site.position ? undefined : listedStations().find(({ code }) => code === station);
  const position = site.position ?? (listed && toVector(listed));
  if (!position)
    throw new FormatError(
      `APPROX POSITION XYZ is missing or not on the ground, and ${station} is not a listed station: write its position into the header`,
    );
  const warnings = listed ? [`${file.name} gives no position, so the station list's is used`] : [];
  sessions.set(key, { station, day, position, files: [file], warnings });
}
