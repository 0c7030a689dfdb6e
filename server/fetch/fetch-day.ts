import type { SourceReport } from '../../shared/api.js';
import { ParameterError } from '../../shared/errors.js';
import { formatDate, startOfDay } from '../../shared/time.js';
import type { Store } from '../store/store.js';
import { soundingsOfDay } from './giro.js';
import { type DownloadOptions, ionosondeCodes, runSources, type SourceRun } from './run.js';
import { solarIndices } from './solar-indices.js';
import { finalMap, rapidMaps } from './tec-maps.js';
import { fetchTrignet } from './trignet.js';

export interface FetchOptions extends DownloadOptions {
  /** Of `DAY_SOURCES`. Naming only `trignet` adds it to the default ones, unless `only` is set. */
  sources?: string[];
  only?: boolean;
  /** Upper-case codes of the TrigNet stations to take. By default all that it lists for the day. */
  stations?: string[];
}

const JOBS = {
  async giro(run, day): Promise<void> {
    for (const station of ionosondeCodes())
      await run.importIfAny(soundingsOfDay(station, day), station, `no soundings on ${formatDate(day)}`);
  },
  ionex: (run, day) => run.importFirst([finalMap(day), ...rapidMaps(day)], `a TEC map of ${formatDate(day)}`),
  solar: (run, day) => run.importFirst([solarIndices(day)], 'solar indices'),
  trignet: (run, day, { stations }) => fetchTrignet(run, day, stations),
} satisfies Record<string, (run: SourceRun, day: number, options: FetchOptions) => Promise<void>>;

type DaySource = keyof typeof JOBS;
export const DAY_SOURCES = Object.keys(JOBS) as DaySource[];

/** The first day of the solar indices, the oldest of the sources. */
const FIRST_DAY = Date.UTC(1957, 9, 1);

export function chooseSources({ sources = [], only }: FetchOptions): DaySource[] {
  const names = sources.map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => !Object.hasOwn(JOBS, name));
  if (unknown !== undefined)
    throw new ParameterError(`source: "${unknown}" is not one of ${DAY_SOURCES.join(', ')}`);
  const withDefaults = names.length === 0 || (!only && names.every((name) => name === 'trignet'));
  return DAY_SOURCES.filter((name) => names.includes(name) || (withDefaults && name !== 'trignet'));
}

export function requireFetchable(day: number, parameter: string = 'date'): void {
  if (!(day >= FIRST_DAY)) throw new ParameterError(`${parameter}: no source reaches back before 1957-10-01`);
  if (day > Date.now()) throw new ParameterError(`${parameter}: ${formatDate(day)} has not begun yet, in UT`);
}

/** Downloads and stores the public data of the UT day that holds `time`. One source's failure spares the others. */
export async function fetchDay(
  store: Store,
  time: number,
  options: FetchOptions = {},
): Promise<SourceReport[]> {
  const day = startOfDay(time);
  requireFetchable(day);
  return runSources(
    store,
    day,
    chooseSources(options).map((name) => [name, (run) => JOBS[name](run, day, options)]),
    options,
  );
}
