// The TEC maps that are wanted, each with the check that it is of its day or time.
import { SourceError } from '../../../shared/errors.js';
import { DAY, formatDate, formatTime } from '../../../shared/time.js';
import type { RemoteFile } from '../../fetch/addresses.js';
import type { Wanted } from '../../fetch/cache.js';
import {
  finalMap,
  GLOTEC_KEPT,
  glotecMap,
  glotecTimes,
  rapidMaps,
  realtimeMaps,
} from '../../fetch/tec-maps.js';
import { isWebPage, readRecords } from './content.js';
import type { SourceRun } from './run.js';

interface Expected {
  /** The day or time, for the message, and how a map's time is shown beside it. */
  at: number;
  format?(time: number): string;
  /** It must hold for one of the maps. */
  fits(time: number): boolean;
  mayEndEarly?: boolean;
}

function checked(file: RemoteFile, { at, format = formatDate, fits, mayEndEarly }: Expected): Wanted {
  return {
    ...file,
    async accept(bytes): Promise<Buffer | undefined> {
      if (isWebPage(bytes)) return undefined;
      const times = (await readRecords(bytes, { mayEndEarly })).tecMaps.flatMap(({ maps }) =>
        maps.map(({ time }) => time),
      );
      if (times.length === 0) throw new SourceError('the reply holds no TEC maps');
      if (!times.some(fits)) throw new SourceError(`the reply is of ${format(times[0])}, not ${format(at)}`);
      return bytes;
    },
  };
}

/** The final map of a day, and then the rapid ones. */
export function mapsOfDay(day: number): Wanted[] {
  // Not the ends: a day's first and last epochs belong to its neighbours' files too.
  const fits = (time: number): boolean => time > day && time < day + DAY;
  return [finalMap(day), ...rapidMaps(day)].map((file) => checked(file, { at: day, fits }));
}

export function realtimeOfDay(day: number): Wanted {
  const fits = (time: number): boolean => time >= day && time < day + DAY;
  return checked(realtimeMaps(day), { at: day, fits, mayEndEarly: true });
}

/** The best there is. Real-time maps stand in for the days whose rapid one may still be to come. */
export async function fetchMaps(run: SourceRun, day: number): Promise<void> {
  const recent = day > Date.now() - 3 * DAY ? [realtimeOfDay(day)] : [];
  await run.importFirst([...mapsOfDay(day), ...recent], `a TEC map of ${formatDate(day)}`);
}

/** Whether there was one. It does not stay in the cache, where a day of them would take 360 MB. */
export async function fetchGlotec(run: SourceRun, time: number): Promise<boolean> {
  const download = await run.cache.obtain(
    checked(glotecMap(time), { at: time, format: formatTime, fits: (found) => found === time }),
  );
  if (download) await run.import(download).finally(() => run.cache.drop(download));
  return download !== undefined;
}

export async function fetchGlotecDay(run: SourceRun, day: number): Promise<void> {
  if (day + DAY < Date.now() - GLOTEC_KEPT)
    throw new SourceError(
      `GloTEC maps are kept for ${GLOTEC_KEPT / DAY} days, and ${formatDate(day)} is older`,
    );
  let found = false;
  for (const time of glotecTimes(day, day + DAY)) {
    await run.part(async () => {
      if (await fetchGlotec(run, time)) found = true;
      else run.silent(glotecMap(time).name, 'not published');
    });
  }
  if (!found) throw new SourceError(`no GloTEC map of ${formatDate(day)} could be had`);
}
