import { flattenError, type PlainError } from '../../shared/errors.js';
import type { Vector } from '../read/gnss/format.js';
import { readObservations, type Observations } from '../read/gnss/observations.js';
import type { Identity } from '../read/gnss/station-name.js';
import type { InputFile } from '../read/unpack/input-file.js';
import type { BiasSource } from './bias-sources.js';
import { lookFrom } from './geometry.js';
import { locate } from './locate.js';
import { separateOrbits, type Orbit, type Orbits } from './orbits.js';
import { settlePosition } from './position.js';
import { describeChanges, PublishedBiases, spellsOf } from './receivers.js';
import type { Session } from './sessions.js';
import { slantTec, type SlantTec, type Wanted } from './slant-tec.js';

/** What is needed, beside the observations, to work on one station's day. */
export interface StationDay extends Omit<Session, 'files' | 'warnings'>, Wanted {
  orbits: Orbits;
  sources: BiasSource[];
  /** The spacing of the results, ms. */
  every: number;
  /** Degrees. */
  mask: number;
}

export interface StationSky extends SlantTec {
  position: Vector;
  /** Epochs between those that are used, 30 s apart. */
  thinned: number;
}

/** Plain data, so that it can cross threads. */
export interface StationDayResult {
  sky?: StationSky;
  /** The names of the files that were read. */
  files: string[];
  failures: { name: string; error: PlainError }[];
}

function skyOf(
  job: StationDay,
  orbits: Map<string, Orbit>,
  read: (Observations & { identity: Identity })[],
): StationSky {
  const { station, claims, sources, mask, every } = job;
  const observed = locate(
    read.flatMap(({ tracks }) => tracks),
    orbits,
    claims.header ?? claims.listed!,
  );
  const { position, namesake, warning } = settlePosition(station, claims, observed);
  const spells = spellsOf(read, sources);
  const published = new PublishedBiases([...job.sightings, ...spells], namesake);
  const setting = { sources, published, orbits, look: lookFrom(position), mask, every };
  const slant = slantTec(spells, new Set(read.flatMap(({ systems }) => systems)), setting, job);
  return {
    ...slant,
    position,
    thinned: read.reduce((sum, { thinned }) => sum + thinned, 0),
    warnings: [
      ...read.flatMap(({ warnings }) => warnings),
      ...(warning ? [warning] : []),
      ...describeChanges(spells),
      ...slant.warnings,
      ...published.notes,
    ],
  };
}

/** Works on all of one station's files of a day together, so that arcs run on from one into the next. */
export async function processStationDay(job: StationDay, files: InputFile[]): Promise<StationDayResult> {
  const result: StationDayResult = { files: [], failures: [] };
  const orbits = separateOrbits(job.orbits);
  const systems = job.systems.filter((system) => [...orbits.keys()].some((name) => name[0] === system));
  const read: Parameters<typeof skyOf>[2] = [];
  for (const [index, file] of files.entries()) {
    try {
      read.push({ ...(await readObservations(file, systems)), identity: job.identities[index] });
      result.files.push(file.name);
    } catch (error) {
      result.failures.push({ name: file.name, error: flattenError(error) });
    }
  }
  try {
    if (read.length) result.sky = skyOf(job, orbits, read);
  } catch (error) {
    result.failures.push(...result.files.map((name) => ({ name, error: flattenError(error) })));
  }
  return result;
}
