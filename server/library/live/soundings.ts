// Live soundings: prop.kc2g.com has every station's last one in a single request, and GIRO has them all, in full.
import { SourceError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { DAY, HOUR, parseTime, startOfDay } from '../../../shared/time.js';
import { address } from '../../fetch/addresses.js';
import { SETTLES_AFTER } from '../../fetch/giro.js';
import { latestSoundings } from '../../fetch/kc2g.js';
import { dropEarlierVersions } from '../../store/live-imports.js';
import { ionosondesIn, isInArea } from '../fetch/area.js';
import { downloadDays } from '../fetch/soundings.js';
import type { Poller } from './poller.js';

/** A poll goes this far behind the last, so that the end of a day is still asked for after midnight. */
const OVERLAP = 2 * HOUR;
/** How often a poll takes in all the days that may still grow. */
const SWEEP_EVERY = 6 * HOUR;
/** What polling leaves of GIRO's allowance, so that a user's fetch beside it need not wait. */
const SPARE_REQUESTS = 12;

interface Row {
  time?: unknown;
  station?: { latitude?: unknown; longitude?: unknown };
}

function parseRows(bytes: Buffer): Row[] {
  try {
    const rows = JSON.parse(bytes.toString('utf8'));
    if (Array.isArray(rows) && rows.some((row) => row?.station)) return rows.filter((row) => row?.station);
  } catch {
    // Told below, with JSON of another kind.
  }
  throw new SourceError('the reply is not a whole JSON list of stations');
}

function timeOf(row: Row): number {
  try {
    return parseTime(String(row.time));
  } catch {
    return NaN;
  }
}

export const pollKc2g: Poller = (run, { bbox, keep }) => {
  /** The list keeps rows for years; those are left out. */
  async function accept(bytes: Buffer): Promise<Buffer | undefined> {
    const now = Date.now();
    const rows = parseRows(bytes).filter((row) => {
      const lat = Number(row.station?.latitude);
      const lon = wrapLongitude(Number(row.station?.longitude));
      return (
        isInArea(bbox, { lat, lon }) && timeOf(row) >= now - Math.min(DAY, keep) && timeOf(row) <= now + HOUR
      );
    });
    return rows.length > 0 ? Buffer.from(JSON.stringify(rows)) : undefined;
  }
  return async () => {
    const download = await run.cache.obtain({ ...latestSoundings(), accept });
    if (download) await run.import(download);
    else run.silent('kc2g', 'no recent sounding in the box');
  };
};

/** Where the allowance does not reach to every station, the next poll goes on with the rest. */
export const pollGiro: Poller = (run, { bbox, keep }) => {
  const queue = ionosondesIn(bbox).map((code) => ({ code, answered: -Infinity, swept: -Infinity }));

  async function pollStation(station: (typeof queue)[number]): Promise<void> {
    const now = Date.now();
    const sweep = now - station.swept >= SWEEP_EVERY;
    const from = Math.max(sweep ? now - SETTLES_AFTER : station.answered - OVERLAP, now - keep);
    const days = await downloadDays(run.cache, station.code, startOfDay(from), startOfDay(now));
    for (const download of days.values()) {
      for (const { importId } of await run.import(download))
        if (importId !== null) await dropEarlierVersions(run.store, importId);
    }
    if (days.size === 0) run.silent(station.code, 'no recent soundings');
    station.answered = now;
    if (sweep) station.swept = now;
  }

  return async () => {
    const giro = address('GIRO', '');
    // One station is always asked for, so that a poll which ends well has heard from GIRO.
    await run.downloader.waitForAllowance(giro, SPARE_REQUESTS);
    for (let asked = 0; asked < queue.length; asked++) {
      if (asked > 0 && run.downloader.isSpent(giro, SPARE_REQUESTS)) break;
      const station = queue.shift()!;
      queue.push(station);
      await run.part(() => pollStation(station));
    }
  };
};
