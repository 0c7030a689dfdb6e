// What a fetch is asked to do, checked before any request.
import { z } from 'zod';
import { LimitError, ParameterError } from '../../../shared/errors.js';
import { stationCode } from '../../../shared/station-code.js';
import { DAY, formatDate, parseTime, startOfDay } from '../../../shared/time.js';
import { asText, parseRequest, text } from '../../parameter-kinds.js';
import type { FetchOptions } from '../fetch-types.js';
import { parseArea } from './area.js';

const USUAL_SOURCES = ['giro', 'ionex', 'solar'] as const;
export const DAY_SOURCES = [...USUAL_SOURCES, 'trignet', 'glotec', 'kp'] as const;
export type DaySource = (typeof DAY_SOURCES)[number];

/** The first day of the solar indices, the oldest of the sources. */
const FIRST_DAY = Date.UTC(1957, 9, 1);
/** A mistyped year would otherwise ask the providers for decades. */
const MAX_DAYS = 366;

function parseDay(given: string): number {
  const back = ['today', 'yesterday'].indexOf(given.trim().toLowerCase());
  const day = startOfDay(back < 0 ? parseTime(given, 'date') : Date.now() - back * DAY);
  if (!(day >= FIRST_DAY)) throw new ParameterError('date: no source reaches back before 1957-10-01');
  if (day > Date.now()) throw new ParameterError(`date: ${formatDate(day)} has not begun yet, in UT`);
  return day;
}

function parseSources(list: string): DaySource[] {
  return (list === '' ? [] : list.split(',')).map((item) => {
    const source = DAY_SOURCES.find((name) => name === item.trim().toLowerCase());
    if (!source) throw new ParameterError(`source: "${item.trim()}" is not one of ${DAY_SOURCES.join(', ')}`);
    return source;
  });
}

function parseReceivers(list: string): string[] {
  const codes = [...new Set(list.split(',').map(stationCode))];
  const odd = codes.find((code) => !/^\w{4}$/.test(code));
  if (odd !== undefined) throw new ParameterError(`stations: "${odd}" is not a code of four characters`);
  return codes;
}

const flag = z.stringbool({ error: 'must be true or false' }).optional();

export const fetchOptions = z.strictObject({
  date: text(parseDay, 'The UT day, as 2019-04-05.').optional(),
  from: text(parseDay, 'The first of several days.').optional(),
  to: text(parseDay, 'The last of them.').optional(),
  source: text(
    parseSources,
    `Comma-separated, of ${DAY_SOURCES.join(', ')}, as for \`topside fetch\`.`,
  ).optional(),
  only: flag,
  stations: text(parseReceivers, 'With `trignet`: only these receivers, comma-separated.').optional(),
  bbox: text(
    parseArea,
    'West,south,east,north of the stations to take. The default is South Africa.',
  ).optional(),
  cache: z.string('must be the name of a folder').min(1, 'must be the name of a folder').optional(),
  refresh: flag,
});

type Checked = z.output<typeof fetchOptions>;

export interface FetchPlan extends Pick<Checked, 'stations' | 'bbox' | 'cache' | 'refresh'> {
  days: number[];
  sources: DaySource[];
}

function chooseDays({ date, from, to }: Checked): number[] {
  if (date !== undefined && from === undefined && to === undefined) return [date];
  if (date !== undefined || from === undefined || to === undefined)
    throw new ParameterError('give either --date, or both --from and --to');
  const length = (to - from) / DAY + 1;
  if (length < 1) throw new ParameterError(`to: ${formatDate(to)} is before --from ${formatDate(from)}`);
  if (length > MAX_DAYS)
    throw new LimitError(`from, to: ${length} days are past the limit of ${MAX_DAYS} a run`);
  return Array.from({ length }, (_, i) => from + i * DAY);
}

function chooseSources({ source: named = [], only }: Checked): DaySource[] {
  const withUsual = named.length === 0 || (!only && named.every((name) => name === 'trignet'));
  const chosen: DaySource[] = withUsual ? [...USUAL_SOURCES, ...named] : named;
  return DAY_SOURCES.filter((name) => chosen.includes(name));
}

export function planFetch(options: FetchOptions): FetchPlan {
  const checked = parseRequest(fetchOptions, asText(options));
  const { stations, bbox, cache, refresh } = checked;
  const [days, sources] = [chooseDays(checked), chooseSources(checked)];
  if (stations && !sources.includes('trignet')) throw new ParameterError('stations: needs --source trignet');
  return { days, sources, stations, bbox, cache, refresh };
}
