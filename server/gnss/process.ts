import { availableParallelism } from 'node:os';
import type { Measure, QualityReport } from '../../shared/api-tec.js';
import { FormatError, ParameterError, reviveError } from '../../shared/errors.js';
import { formatDate, MINUTE } from '../../shared/time.js';
import { gnssFormat } from '../read/gnss/detect.js';
import { readSite } from '../read/gnss/observations.js';
import { SYSTEMS, type System } from '../read/gnss/systems.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { toGeodetic } from './geometry.js';
import { groupBy } from './group-by.js';
import type { Ray } from './rays.js';
import { MAX_FILE_DAYS, References } from './references.js';
import { qualityReport, rounded, type Findings } from './report.js';
import { sessionsOf, type Session, type SitedFile } from './sessions.js';
import type { MapReader } from './solve/map-prior.js';
import { receiverBiases } from './solve/receiver-biases.js';
import { verticalTec, type VerticalTec } from './solve/vertical-tec.js';
import { openStationPool, type StationPool } from './station-pool.js';
import type { StoredMaps } from './tec-maps.js';

export interface GnssOptions {
  systems?: readonly System[];
  /** The spacing of the results, ms. */
  every?: number;
  /** The least elevation, degrees. */
  mask?: number;
  /** Estimate even the receiver biases that are published. */
  estimateReceiverBias?: boolean;
  /** False keeps a lone station's bias independent of TEC maps. */
  map?: boolean;
  /** Called only if a station needs maps. */
  storedMaps?(): Promise<StoredMaps | undefined>;
  keepRays?: boolean;
  threads?: number;
  /** Called as each station's day has been read. */
  onProgress?(done: number, total: number): void;
}

/** One station's day. */
export interface StationTec {
  report: QualityReport;
  /** `gpsBias` is that of the receiver then in use, ns. */
  values: (VerticalTec & { gpsBias?: number })[];
  /** With `keepRays`: those of the results' times, free of both biases. `channel` counts the report's `signals`. */
  rays: Ray[];
}

export interface Failure {
  name: string;
  error: Error;
}

export interface GnssOutcome {
  /** By station and then day. No time of a station appears twice. */
  days: StationTec[];
  failures: Failure[];
  /** About the orbit and bias files. */
  warnings: string[];
}

export const DEFAULT_MASK = 20;
/** Each thread takes about 100 MB. */
const MAX_THREADS = 8;

type Settings = GnssOptions &
  Required<Pick<GnssOptions, 'systems' | 'every' | 'mask' | 'estimateReceiverBias'>>;

function stationTec(findings: Omit<Findings, 'series'>, { every, keepRays }: Settings): StationTec {
  const { rays, channels } = findings.sky;
  const inTecu = findings.biases.map(({ value, sigma }, index): Measure => {
    const { tecuPerNs } = channels[index];
    return { value: value * tecuPerNs, sigma: sigma * tecuPerNs };
  });
  const series = verticalTec(rays, inTecu, every);
  if (!series.values.length)
    throw new FormatError(
      series.notPositive
        ? 'TEC comes out negative throughout, so the biases are wrong'
        : `three satellites were never in view at a whole multiple of ${every / MINUTE} minutes`,
    );
  const report = qualityReport({ ...findings, series });
  const gps = channels.flatMap(({ system, to }, index) =>
    system === 'G' ? { to, ...report.signals[index].receiverBias } : [],
  );
  return {
    report,
    values: series.values.map(({ time, tec, sigma }) => ({
      time,
      tec: rounded(tec, 2),
      sigma: rounded(sigma, 2),
      gpsBias: (gps.find(({ to }) => to > time) ?? gps.at(-1))?.value,
    })),
    rays: (keepRays ? rays : [])
      .filter(({ time }) => time % every === 0)
      .map((ray) => ({ ...ray, slant: ray.slant + inTecu[ray.channel].value })),
  };
}

async function processDay(
  sessions: Session[],
  references: References,
  run: StationPool['run'],
  settings: Settings & { readMaps?: MapReader },
  outcome: GnssOutcome,
): Promise<void> {
  const { systems, every, mask } = settings;
  const shared = { ...references.around(sessions[0].day), systems, chosen: systems !== SYSTEMS, every, mask };
  const results = await Promise.all(
    sessions.map(({ files, ...session }) => run({ ...session, ...shared }, files)),
  );
  const receivers = results.flatMap(({ sky, files, failures }, index) => {
    outcome.failures.push(...failures.map(({ name, error }) => ({ name, error: reviveError(error) })));
    if (!sky) return [];
    return {
      ...sessions[index],
      files,
      sky,
      position: toGeodetic(sky.position),
      rays: sky.rays,
      channels: sky.channels,
    };
  });
  for (const [receiver, biases] of await receiverBiases(receivers, settings)) {
    try {
      outcome.days.push(stationTec({ ...receiver, ...biases }, settings));
    } catch (error) {
      outcome.failures.push(...receiver.files.map((name) => ({ name, error: error as Error })));
    }
  }
}

/** Where a file runs on into the next day's, the later one stands. */
function withoutOverlap(days: StationTec[]): StationTec[] {
  const key = ({ report }: StationTec): string => `${report.station} ${report.date}`;
  return days
    .toSorted((a, b) => (key(a) < key(b) ? -1 : 1))
    .map(({ report, values, rays }, index, all) => {
      const later = all
        .slice(index + 1, index + 1 + MAX_FILE_DAYS)
        .filter((day) => day.report.station === report.station);
      const taken = new Set(later.flatMap((day) => day.values.map(({ time }) => time)));
      const kept = values.filter(({ time }) => !taken.has(time));
      return {
        report: { ...report, values: kept.length },
        values: kept,
        rays: rays.filter(({ time }) => !taken.has(time)),
      };
    });
}

/** The readers of maps are loaded only for a station that needs them, and only if there are maps. */
function lazyMaps(files: InputFile[], { map, storedMaps }: GnssOptions): MapReader | undefined {
  if (map === false || (!files.length && !storedMaps)) return undefined;
  let reader: MapReader | undefined;
  return async (position, times) =>
    (reader ??= (await import('./tec-maps.js')).mapReader(files, storedMaps))(position, times);
}

function biasFilesUsed(days: StationTec[]): Set<string> {
  return new Set(
    days.flatMap(({ report }) => [
      ...report.satelliteBiases,
      ...report.signals.flatMap(({ receiverBias }) => receiverBias.published?.sources ?? []),
    ]),
  );
}

/** Vertical TEC from any mixture of observation, orbit, bias and map files. A bad file stops nothing else. */
export async function processGnss(files: InputFile[], options: GnssOptions = {}): Promise<GnssOutcome> {
  const {
    systems = SYSTEMS,
    every = 5 * MINUTE,
    mask = DEFAULT_MASK,
    estimateReceiverBias = false,
  } = options;
  const readMaps = lazyMaps(
    files.filter((file) => gnssFormat(file)?.kind === 'map'),
    options,
  );
  const settings = { ...options, systems, every, mask, estimateReceiverBias, readMaps };
  const outcome: GnssOutcome = { days: [], failures: [], warnings: [] };
  const fail = (name: string, error: Error): void => void outcome.failures.push({ name, error });
  const references = new References(systems);
  const sited: SitedFile[] = [];
  for (const file of files) {
    try {
      if (gnssFormat(file)?.kind === 'observations') sited.push({ file, site: await readSite(file) });
      else await references.add(file);
    } catch (error) {
      fail(file.name, error as Error);
    }
  }
  const sessions = sessionsOf(sited, fail).sort((a, b) => a.day - b.day);
  const byDay = groupBy(sessions, ({ day }) => day);

  const pool = await openStationPool(
    Math.min(options.threads ?? Math.min(availableParallelism(), MAX_THREADS), sessions.length),
  );
  let done = 0;
  const run: StationPool['run'] = (job, files) =>
    pool.run(job, files).finally(() => options.onProgress?.(++done, sessions.length));
  try {
    for (const [day, ofDay] of byDay) {
      const cause = references.whyNoOrbits(day);
      if (!cause) await processDay(ofDay, references, run, settings, outcome);
      else {
        const error = new ParameterError(
          `the observations are of ${formatDate(day)}, but ${cause}: add that day's broadcast navigation or SP3 file`,
        );
        for (const { name } of ofDay.flatMap((session) => session.files)) fail(name, error);
      }
    }
  } finally {
    await pool.close();
  }
  const unused = byDay.size ? references.unused([...byDay.keys()], biasFilesUsed(outcome.days)) : [];
  return { ...outcome, days: withoutOverlap(outcome.days), warnings: [...references.warnings, ...unused] };
}
