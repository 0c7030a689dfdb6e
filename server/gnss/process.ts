import { availableParallelism } from 'node:os';
import { FormatError, ParameterError, reviveError } from '../../shared/errors.js';
import { formatDate, MINUTE } from '../../shared/time.js';
import type { InputFile } from '../read/unpack/input-file.js';
import { MAX_BIAS_AGE } from './bias-sources.js';
import { gnssKind } from '../read/gnss/detect.js';
import { toGeodetic } from './geometry.js';
import { References } from './references.js';
import { qualityReport, rounded, type QualityReport } from './report.js';
import { joinSession, type Session } from './sessions.js';
import { receiverBiases } from './solve/receiver-biases.js';
import { verticalTec, type VerticalTec } from './solve/vertical-tec.js';
import { openStationPool, type StationPool } from './station-pool.js';

export interface GnssOptions {
  /** The spacing of the results, ms. */
  every?: number;
  /** The least elevation, degrees. */
  mask?: number;
  /** Estimate even the receiver biases that are published. */
  estimateReceiverBias?: boolean;
  threads?: number;
  /** Called as each station's day has been read. */
  onProgress?(done: number, total: number): void;
}

/** One station's day. */
export interface StationTec {
  report: QualityReport;
  values: VerticalTec[];
}

export interface Failure {
  name: string;
  error: Error;
}

export interface GnssOutcome {
  /** By station and then day. No time of a station appears twice. */
  days: StationTec[];
  failures: Failure[];
  /** About files that were of no use. */
  warnings: string[];
}

export const DEFAULT_MASK = 20;
/** Each thread takes about 100 MB. */
const MAX_THREADS = 8;
/** The longest that one observation file may run, in days. */
const MAX_FILE_DAYS = 8;

async function processDay(
  sessions: Session[],
  references: References,
  run: StationPool['run'],
  { every = 5 * MINUTE, mask = DEFAULT_MASK, estimateReceiverBias = false }: GnssOptions,
  outcome: GnssOutcome,
): Promise<void> {
  const shared = { ...references.around(sessions[0].day, MAX_FILE_DAYS), every, mask };
  const results = await Promise.all(
    sessions.map(({ station, day, position, files }) => run({ station, day, position, ...shared }, files)),
  );
  const receivers = results.flatMap(({ slant, files, warnings, failures }, index) => {
    outcome.failures.push(...failures.map(({ name, error }) => ({ name, error: reviveError(error) })));
    if (!slant) return [];
    const session = sessions[index];
    const position = toGeodetic(session.position);
    return {
      ...session,
      position,
      files,
      warnings: [...session.warnings, ...warnings],
      slant,
      rays: slant.rays,
      published: slant.published,
    };
  });
  for (const [receiver, bias] of receiverBiases(receivers, { estimateReceiverBias, mask })) {
    const series = verticalTec(receiver.rays, bias, every);
    const values = series.values.map(({ time, tec, sigma }) => ({
      time,
      tec: rounded(tec, 2),
      sigma: rounded(sigma, 2),
    }));
    if (values.length) outcome.days.push({ report: qualityReport({ ...receiver, bias, series }), values });
    else {
      const cause = series.notPositive
        ? 'TEC comes out negative throughout, so the biases are wrong'
        : `three satellites were never in view at a whole multiple of ${every / MINUTE} minutes`;
      outcome.failures.push(...receiver.files.map((name) => ({ name, error: new FormatError(cause) })));
    }
  }
}

/** Where a file runs on into the next day's, the later one stands. */
function withoutOverlap(days: StationTec[]): StationTec[] {
  const key = ({ report }: StationTec): string => `${report.station} ${report.date}`;
  return days
    .toSorted((a, b) => (key(a) < key(b) ? -1 : 1))
    .map(({ report, values }, index, all) => {
      const later = all
        .slice(index + 1, index + 1 + MAX_FILE_DAYS)
        .filter((day) => day.report.station === report.station);
      const taken = new Set(later.flatMap((day) => day.values.map(({ time }) => time)));
      const kept = values.filter(({ time }) => !taken.has(time));
      return { report: { ...report, values: kept.length }, values: kept };
    });
}

/** Why a day cannot be worked on at all, if so. */
function missingOrbits(references: References, day: number): Error | undefined {
  const { precise, broadcast } = references.around(day, 1).orbits;
  if (precise.length + broadcast.length > 0) return undefined;
  const span = references.orbitSpan?.map(formatDate);
  const given = span
    ? `the orbits are of ${[...new Set(span)].join(' to ')}`
    : 'no GPS orbits came with them';
  return new ParameterError(
    `the observations are of ${formatDate(day)}, but ${given}: add that day's broadcast navigation or SP3 file`,
  );
}

/** Vertical TEC from any mixture of observation, orbit and bias files. A bad file stops nothing else. */
export async function processGnss(files: InputFile[], options: GnssOptions = {}): Promise<GnssOutcome> {
  const outcome: GnssOutcome = { days: [], failures: [], warnings: [] };
  const references = new References();
  const sessions = new Map<string, Session>();
  for (const file of files) {
    try {
      if (gnssKind(file) === 'observations') await joinSession(sessions, file);
      else if (!(await references.add(file)))
        outcome.warnings.push(`${file.name} holds no GPS ${gnssKind(file) ?? 'biases'}`);
    } catch (error) {
      outcome.failures.push({ name: file.name, error: error as Error });
    }
  }
  const days = [...new Set([...sessions.values()].map(({ day }) => day))].sort((a, b) => a - b);
  for (const name of days.length ? references.outOfDate(days) : [])
    outcome.warnings.push(
      `the biases in ${name} are not used: they are more than ${MAX_BIAS_AGE} days from the observations`,
    );

  const pool = await openStationPool(
    Math.min(options.threads ?? Math.min(availableParallelism(), MAX_THREADS), sessions.size),
  );
  let done = 0;
  const run: StationPool['run'] = (job, files) =>
    pool.run(job, files).finally(() => options.onProgress?.(++done, sessions.size));
  try {
    for (const day of days) {
      const ofDay = [...sessions.values()].filter((session) => session.day === day);
      const error = missingOrbits(references, day);
      if (error)
        outcome.failures.push(
          ...ofDay.flatMap((session) => session.files.map(({ name }) => ({ name, error }))),
        );
      else await processDay(ofDay, references, run, options, outcome);
    }
  } finally {
    await pool.close();
  }
  return { ...outcome, days: withoutOverlap(outcome.days) };
}
