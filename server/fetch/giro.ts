import { SourceError } from '../../shared/errors.js';
import { DAY, formatDate, formatTime } from '../../shared/time.js';
import type { Period } from '../store/archive.js';
import { address } from './addresses.js';
import type { Wanted } from './cache.js';
import { readRecords } from './content.js';

/** Stations upload late after an outage, so a day is asked for again until it is this old. */
const SETTLES_AFTER = 7 * DAY;

function giroTime(time: number): string {
  return formatTime(time).slice(0, 19).replaceAll('-', '/').replace('T', ' ');
}

async function acceptSoundings(bytes: Buffer, station: string, period: Period): Promise<Buffer | undefined> {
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
  const stray = observations.find(({ time }) => time < period.from || time > period.to + 1000);
  if (stray) throw new SourceError(`the reply holds ${formatTime(stray.time)}, which was not asked for`);
  return observations.length > 0 ? kept : undefined;
}

/** One ionosonde's soundings, never from the cache. There are none where it was silent. */
export function soundingsBetween(station: string, period: Period): Wanted {
  const query = new URLSearchParams({ fromDate: giroTime(period.from), toDate: giroTime(period.to) });
  const code = encodeURIComponent(station);
  return {
    url: address(
      'GIRO',
      `fastchar/getbest?ursiCode=${code}&charName=foF2,hmF2,B0,B1,scaleF2&DMUF=3000&${query}`,
    ),
    name: `giro-${code}-latest.txt`,
    accept: (bytes) => acceptSoundings(bytes, station, period),
    isService: true,
    isFresh: () => false,
  };
}

export function soundingsOfDay(station: string, day: number): Wanted {
  return {
    ...soundingsBetween(station, { from: day, to: day + DAY - 1000 }),
    name: `giro-${encodeURIComponent(station)}-${formatDate(day)}.txt`,
    isFresh: (savedAt) => savedAt > day + DAY + SETTLES_AFTER,
  };
}
