import { FormatError } from '../../shared/errors.js';
import { formatDate, MINUTE, startOfDay } from '../../shared/time.js';
import type { Vector } from '../read/gnss/format.js';
import { isFactoryName, markerStation, readIdentity, type Identity } from '../read/gnss/station-name.js';
import { metresApart, SAME_SITE, type Site } from '../read/gnss/track-collector.js';
import { listedStation } from '../read/stations/station-list.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { toVector } from './geometry.js';
import { groupBy } from './group-by.js';
import type { Claims } from './position.js';
import type { Sighting } from './receivers.js';

export interface SitedFile {
  file: InputFile;
  site: Site;
}

/** One station's files that begin on one day. */
export interface Session {
  station: string;
  day: number;
  claims: Claims;
  files: InputFile[];
  /** One for each file. */
  identities: Identity[];
  /** The station's equipment at the start of each of its files, of any day. */
  sightings: Sighting[];
  warnings: string[];
}

/** RINEX 3's long names, RINEX 2's short ones, and TrigNet's older `SSSSDDDZ`. */
const STANDARD_NAME = /^([A-Z0-9]{4})(?:(\d\d[A-Z]{3})_|\d{3}[A-Z0-9](?:\d\d)?\.)/;
/** A file's equipment is taken to have stayed at least this long. */
const SHORTEST_FILE = 15 * MINUTE;

function baseName(fileName: string): string {
  return fileName.toUpperCase().split(/[/\\]/).at(-1)!;
}

function asCode(text: string): string {
  return text.replace(/[^A-Z0-9]/g, '').slice(0, 16);
}

function codeInName(fileName: string): string | undefined {
  return STANDARD_NAME.exec(baseName(fileName))?.[1];
}

/** The marker's name where it is a code, as it should be; or else the code that the file's name starts with. */
export function nameStation(marker: string, fileName: string): string {
  const name = marker.toUpperCase();
  const code =
    markerStation(name) ??
    codeInName(fileName) ??
    (isFactoryName(name)
      ? asCode(baseName(fileName).split('.')[0])
      : (/^([A-Z0-9]{4}) +\d/.exec(name)?.[1] ?? asCode(name)));
  if (!code)
    throw new FormatError(
      'the station is unknown: there is no MARKER NAME, and the file is not named as RINEX files are (suth0440.16o)',
    );
  return code;
}

function listedPlace(code: string): Vector | undefined {
  const listed = listedStation(code);
  return listed?.kind === 'gnss' ? toVector(listed) : undefined;
}

function apart(a: Vector | undefined, b: Vector | undefined, metres: number): boolean {
  return a !== undefined && b !== undefined && metresApart(a, b) > metres;
}

/** Whether a marker's name that looks like a code is rather the maker's, or one that was copied between receivers. */
function isBorrowed({ file, site }: SitedFile, sameMarker: SitedFile[]): boolean {
  const [marker, own] = [markerStation(site.marker), codeInName(file.name)];
  if (!marker || !own || own === marker) return false;
  const standsAt = (code: string): boolean => {
    const place = listedPlace(code);
    return Boolean(place && site.position) && !apart(place, site.position, 10 * SAME_SITE);
  };
  return (
    !standsAt(marker) &&
    (standsAt(own) ||
      site.equipment.toUpperCase().includes(` ${marker}`) ||
      sameMarker.some((other) => apart(other.site.position, site.position, SAME_SITE)))
  );
}

function identify(station: string, { file, site }: SitedFile): Identity {
  const [marker, name] = [readIdentity(site.marker), readIdentity(baseName(file.name).split('_')[0])];
  return {
    code: station,
    suffix: [marker, name].find(({ code, suffix }) => code === station && suffix)?.suffix,
    domes: readIdentity(site.markerNumber).domes ?? marker.domes,
  };
}

function namingWarning(station: string, { file, site }: SitedFile): string | undefined {
  const own = codeInName(file.name);
  if (own && own !== station)
    return `${file.name} is named for ${own}, but its MARKER NAME, ${station}, is used`;
  if (station !== markerStation(site.marker) && (markerStation(site.marker) || isFactoryName(site.marker)))
    return `the MARKER NAME "${site.marker}" is not this station's own, so it is named from its file`;
  return undefined;
}

/** Sorts observation files by station and day. */
export function sessionsOf(files: SitedFile[], fail: (name: string, error: Error) => void): Session[] {
  const sessions = new Map<string, Session>();
  const sightings = new Map<string, Sighting[]>();
  const byMarker = groupBy(files, ({ site }) => site.marker.toUpperCase());

  function join(sited: SitedFile): void {
    const { file, site } = sited;
    const borrowed = isBorrowed(sited, byMarker.get(site.marker.toUpperCase())!);
    const station = nameStation(borrowed ? '' : site.marker, file.name);
    // Some daily files begin with the last epochs of the day before.
    const day = startOfDay(site.start + 2 * MINUTE);
    const key = `${station} ${day}`;
    if (!sightings.has(station)) sightings.set(station, []);
    const session: Session = sessions.get(key) ?? {
      station,
      day,
      claims: { listed: listedPlace(station) },
      files: [],
      identities: [],
      sightings: sightings.get(station)!,
      warnings: [],
    };
    if (apart(site.position, session.claims.header, SAME_SITE))
      throw new FormatError(
        `it and ${session.files[0].name} both hold ${station} on ${formatDate(day)}, but in different places`,
      );
    session.claims.header ??= site.position;
    if (!session.claims.header && !session.claims.listed)
      throw new FormatError(
        `APPROX POSITION XYZ is missing or not on the ground, and ${station} is not a listed station: write its position into the header`,
      );
    const [identity, warning] = [identify(station, sited), namingWarning(station, sited)];
    session.files.push(file);
    session.identities.push(identity);
    session.sightings.push({
      identity,
      equipment: site.equipment,
      from: site.start,
      to: site.start + SHORTEST_FILE,
    });
    if (warning) session.warnings.push(warning);
    sessions.set(key, session);
  }

  for (const sited of files) {
    try {
      join(sited);
    } catch (error) {
      fail(sited.file.name, error as Error);
    }
  }
  return [...sessions.values()];
}
