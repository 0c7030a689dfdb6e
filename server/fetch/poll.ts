import type { SourceReport } from '../../shared/api.js';
import { DAY, HOUR, startOfDay } from '../../shared/time.js';
import type { Store } from '../store/store.js';
import { soundingsBetween } from './giro.js';
import { latestSoundings } from './kc2g.js';
import { type DownloadOptions, ionosondeCodes, runSources, type SourceRun } from './run.js';
import { solarIndices } from './solar-indices.js';
import { rapidMaps } from './tec-maps.js';

/** Soundings can reach GIRO out of order, so a poll goes this far behind the newest one stored. */
const OVERLAP = HOUR;
/** A day's rapid map appears one or two days later. */
const MAP_DAYS_BACK = [1, 2, 3];

async function pollGiro(run: SourceRun, now: number): Promise<void> {
  for (const station of ionosondeCodes()) {
    // B0 tells GIRO's records from kc2g's, which would hide the soundings missed between two polls.
    const newest = run.store.observationsOf(station, now - DAY, now).findLast(({ b0 }) => b0 !== undefined);
    const from = newest ? newest.time - OVERLAP : startOfDay(now - OVERLAP);
    await run.importIfAny(
      soundingsBetween(station, { from, to: now + HOUR }),
      station,
      'no recent soundings',
    );
  }
}

/**
 * One round of live polling. Soundings are always asked for. Maps and indices come from the cache
 * until newer ones are due, so a round needs no memory of the last.
 */
export function pollLatest(store: Store, options: DownloadOptions = {}): Promise<SourceReport[]> {
  const now = Math.floor(Date.now() / 1000) * 1000;
  const today = startOfDay(now);
  const maps = (back: number): ReturnType<typeof rapidMaps> => rapidMaps(today - back * DAY);
  return runSources(
    store,
    null,
    [
      // First, so that GIRO's fuller record of the same sounding is the later import.
      [
        'kc2g',
        (run) => run.importIfAny(latestSoundings(now), 'kc2g', 'no recent sounding in the covered area'),
      ],
      ['giro', (run) => pollGiro(run, now)],
      ['ionex', (run) => run.importFirst(MAP_DAYS_BACK.flatMap(maps), 'a TEC map of the last three days')],
      ['solar', (run) => run.importFirst([solarIndices(today)], 'solar indices')],
    ],
    { ...options, rememberAbsence: HOUR },
  );
}
