// GIRO's soundings: asked for by the range, and kept by the day.
import { SourceError } from '../../../shared/errors.js';
import type { Bbox } from '../../../shared/raster/grid.js';
import { DAY, formatDate, formatTime } from '../../../shared/time.js';
import type { Download, DownloadCache, Wanted } from '../../fetch/cache.js';
import { DAYS_PER_REQUEST, soundings, splitByDay } from '../../fetch/giro.js';
import { ionosondesIn } from './area.js';
import { readRecords } from './content.js';
import type { SourceRun } from './run.js';

async function acceptSoundings(
  bytes: Buffer,
  station: string,
  first: number,
  last: number,
): Promise<Buffer | undefined> {
  // The reply echoes the requester's IP address.
  const text = bytes.toString('latin1').replace(/^#.*(Requested by|\bIP\s*:).*(\r?\n)?/gim, '');
  const answered = /^#.*URSI-Code\s+(\w+)/m.exec(text)?.[1];
  if (answered && answered.toUpperCase() !== station)
    throw new SourceError(`the reply is of station ${answered}, not ${station}`);
  if (/^# STATUS: ERROR \(No measurement data/m.test(text)) return undefined;
  if (/^#\s*Time\s.*\s*$(?![^])/m.test(text)) return undefined;

  const kept = Buffer.from(text, 'latin1');
  const { observations } = await readRecords(kept);
  if (!answered) throw new SourceError('the reply is not a GIRO table');
  const stray = observations.find(({ time }) => time < first || time > last + DAY);
  if (stray) throw new SourceError(`the reply holds ${formatTime(stray.time)}, which was not asked for`);
  return observations.length > 0 ? kept : undefined;
}

function wanted(station: string, first: number, last: number = first): Wanted {
  return {
    ...soundings(station, first, last),
    accept: (bytes) => acceptSoundings(bytes, station, first, last),
  };
}

/** One request. A day on which the station was silent is absent. */
export async function downloadDays(
  cache: DownloadCache,
  station: string,
  first: number,
  last: number,
): Promise<Map<number, Download>> {
  const { bytes } = await cache.ask(wanted(station, first, last));
  const days = new Map<number, Download>();
  for (const [day, table] of bytes ? splitByDay(bytes) : []) {
    // The next midnight may come too, and must not pass for the whole of its day.
    if (day > last || (await readRecords(table)).observations.length === 0) continue;
    days.set(day, await cache.keep(soundings(station, day), table));
  }
  return days;
}

/** The work of each day up to `last`, in order. The first day that the cache lacks brings those after it too. */
export function soundingsByDay(
  run: SourceRun,
  last: number,
  bbox: Bbox | undefined,
): (day: number) => Promise<void> {
  const stations = ionosondesIn(bbox);
  const asked = new Map<string, { until: number; days: Promise<Map<number, Download>> }>();

  async function obtain(station: string, day: number): Promise<Download | undefined> {
    const range = asked.get(station);
    const inRange = range !== undefined && day <= range.until;
    const fresh = inRange ? (await range.days.catch(() => undefined))?.get(day) : undefined;
    const held = fresh ?? (await run.cache.copyOf(wanted(station, day)));
    if (held) return held;
    if (inRange) return (await range.days).get(day);
    const until = Math.min(last, day + (DAYS_PER_REQUEST - 1) * DAY);
    const days = downloadDays(run.cache, station, day, until);
    asked.set(station, { until, days });
    return (await days).get(day);
  }

  return async (day) => {
    if (stations.length === 0) run.silent('giro', 'the station list has no ionosonde in the box');
    for (const station of stations) {
      await run.part(async () => {
        const download = await obtain(station, day);
        if (download) await run.import(download);
        else run.silent(station, `no soundings on ${formatDate(day)}`);
      });
    }
  };
}
