import { DAY, formatDate, formatTime, startOfDay } from '../../shared/time.js';
import { address, type RemoteFile } from './addresses.js';

/** Stations upload late after an outage, so a day is asked for again until it is this old. */
export const SETTLES_AFTER = 7 * DAY;
/** The most days in one request. */
export const DAYS_PER_REQUEST = 28;

function giroTime(time: number): string {
  return formatTime(time).slice(0, 19).replaceAll('-', '/').replace('T', ' ');
}

/** One ionosonde's soundings of whole days, from `first` to `last`. */
export function soundings(station: string, first: number, last: number = first): RemoteFile {
  const query = new URLSearchParams({ fromDate: giroTime(first), toDate: giroTime(last + DAY - 1000) });
  const code = encodeURIComponent(station);
  return {
    ...address(
      'GIRO',
      `fastchar/getbest?ursiCode=${code}&charName=foF2,hmF2,B0,B1,scaleF2&DMUF=3000&${query}`,
    ),
    name: `giro-${code}-${formatDate(first)}${last > first ? `-to-${formatDate(last)}` : ''}.txt`,
    isService: true,
    isFresh: (savedAt) => savedAt > last + DAY + SETTLES_AFTER,
  };
}

/** A reply as a table for each day, so that a day is cached and stored alike whatever range it came in. */
export function splitByDay(reply: Buffer): Map<number, Buffer> {
  const heading: string[] = [];
  const days = new Map<number, string[]>();
  let rows = heading;
  // A line without a date stays with the row before it, so that the reader still sees it.
  for (const line of reply.toString('latin1').split(/(?<=\n)/)) {
    const day = startOfDay(Date.parse(/^\s*(\d{4}-\d\d-\d\d)T/.exec(line)?.[1] ?? ''));
    if (!Number.isNaN(day)) days.set(day, (rows = days.get(day) ?? [...heading]));
    rows.push(line);
  }
  return new Map([...days].map(([day, lines]) => [day, Buffer.from(lines.join(''), 'latin1')]));
}
