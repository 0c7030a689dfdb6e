// Live TEC maps: the real-time ones for the present hour, and the rapid and final ones that outrank them later.
import { SourceError } from '../../../shared/errors.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../../shared/time.js';
import { glotecMap, glotecTimes, REALTIME_EVERY } from '../../fetch/tec-maps.js';
import type { RemoteFile } from '../../fetch/addresses.js';
import { importedUntil } from '../../store/live-imports.js';
import type { SourceRun } from '../fetch/run.js';
import { fetchGlotec, mapsOfDay, realtimeOfDay } from '../fetch/tec-maps.js';
import { AskedTimes, CATCH_UP, daysBack, type Poller } from './poller.js';

/** Real-time maps are taken from this long before the first poll, and a provider with none as new has failed. */
const RECENT = 2 * HOUR;
/** A poll asks for so many GloTEC files at most, the newest first, so that catching up never holds back the present. */
const GLOTEC_PER_POLL = 18;
/** A day's rapid map appears one or two days later, and its final one within about three weeks. */
const RAPID_WITHIN = 3 * DAY;
const FINAL_WITHIN = 30 * DAY;

/** The end of what the store has of a file. Its imports lose the suffix of their packing, where it came packed. */
function storedUntil(run: SourceRun, { name }: RemoteFile): number {
  const names = [name, name.replace(/\.(gz|Z)$/, '')];
  return Math.max(...names.map((known) => importedUntil(run.store, known) ?? -Infinity));
}

/** The later a file is, the less often it is asked for. */
function patience(lateness: number): number {
  return lateness < HOUR ? 0 : Math.min(lateness / 4, 12 * HOUR);
}

export const pollGlotec: Poller = (run, { keep, since }) => {
  const asked = new AskedTimes();
  const isStored = (time: number): boolean => storedUntil(run, glotecMap(time)) > -Infinity;
  return async () => {
    const now = Date.now();
    const from = Math.max(since - RECENT, now - Math.min(keep, CATCH_UP));
    asked.forget(from);
    let left = GLOTEC_PER_POLL;
    for (const time of glotecTimes(from, now).reverse()) {
      if (isStored(time) || !asked.take(time, patience(now - time))) continue;
      await run.part(() => fetchGlotec(run, time));
      if (--left === 0) break;
    }
    if (!glotecTimes(now - RECENT, now).some(isStored))
      throw new SourceError(`no map of the last ${RECENT / HOUR} hours could be had`);
  };
};

export const pollRealtime: Poller = (run, { keep, since }) => {
  const asked = new AskedTimes();
  return async () => {
    const now = Date.now();
    const from = Math.max(since - RECENT, now - Math.min(keep, CATCH_UP));
    asked.forget(startOfDay(from));
    for (const day of daysBack(from, now)) {
      const wanted = realtimeOfDay(day);
      const isWhole = storedUntil(run, wanted) >= day + DAY - REALTIME_EVERY;
      if (isWhole || !asked.take(day, patience(now - day - DAY))) continue;
      await run.part(async () => {
        const download = await run.cache.obtain(wanted);
        if (download) await run.import(download);
      });
    }
    if (!daysBack(now - RECENT, now).some((day) => storedUntil(run, realtimeOfDay(day)) >= now - RECENT))
      throw new SourceError(`no map of the last ${RECENT / HOUR} hours could be had`);
  };
};

export const pollDailyMaps: Poller = (run, { every, keep, since }) => {
  const asked = new AskedTimes();
  const often = Math.min(12 * every, HOUR - MINUTE);
  return async () => {
    const now = Date.now();
    const from = Math.max(since - RAPID_WITHIN, now - Math.min(keep, FINAL_WITHIN));
    asked.forget(startOfDay(from));
    const days = daysBack(from, now - DAY);
    const isRecent = (day: number): boolean => day >= startOfDay(now) - RAPID_WITHIN;
    const isStored = (file: RemoteFile): boolean => storedUntil(run, file) > -Infinity;
    for (const day of days) {
      const [final, ...rapid] = mapsOfDay(day);
      if (isStored(final) || !asked.take(day, isRecent(day) ? often : 6 * often)) continue;
      // A rapid map is reissued only in its first days.
      const choices = isRecent(day) || !rapid.some(isStored) ? [final, ...rapid] : [final];
      await run.part(async () => {
        const { download, faults } = await run.cache.obtainFirst(choices);
        if (download) await run.import(download);
        if (faults.length > 0) throw new SourceError(faults.join('; '));
      });
    }
    if (keep > RAPID_WITHIN && !days.filter(isRecent).flatMap(mapsOfDay).some(isStored))
      throw new SourceError('no map of the last three days could be had');
  };
};
