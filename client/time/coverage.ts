import { SOURCE_KINDS, type Provenance, type SourceKind, type TimesReply } from '../../shared/api.js';
import { DAY, HOUR, MINUTE, startOfDay } from '../../shared/time.js';
import { memo } from '../state/memo.js';

export const SOURCE_LABELS: Record<SourceKind, string> = {
  gnss: 'GNSS',
  ionosonde: 'Ionosonde',
  ionex: 'TEC map',
};

export interface Period {
  kind: SourceKind;
  from: number;
  to: number;
}

const periodsOf = memo((times: TimesReply): Period[] =>
  SOURCE_KINDS.flatMap((kind) =>
    times.periods[kind].map(({ from, to }) => ({ kind, from: Date.parse(from), to: Date.parse(to) })),
  ),
);

/** A period that ends on the stroke of midnight, as a daily TEC map does, is not data of the next day. */
function lastMoment({ from, to }: Omit<Period, 'kind'>): number {
  return to > from && to === startOfDay(to) ? Math.max(from, to - 15 * MINUTE) : to;
}

/** The periods that reach into a UT day, cut to it. */
export function periodsOn(times: TimesReply, day: number): Period[] {
  return periodsOf(times)
    .filter((period) => period.from < day + DAY && lastMoment(period) >= day)
    .map(({ kind, from, to }) => ({ kind, from: Math.max(from, day), to: Math.min(to, day + DAY) }));
}

/** The parts of a UT day in which TEC is a prediction, or is carried on from an earlier map. */
export function forecastsOn({ forecast }: TimesReply, day: number): Omit<Period, 'kind'>[] {
  return forecast
    .map(({ from, to }) => ({
      from: Math.max(Date.parse(from), day),
      to: Math.min(Date.parse(to), day + DAY),
    }))
    .filter(({ from, to }) => from < to);
}

export function isForecast(times: TimesReply, { time, forecast, sources }: Provenance): boolean {
  const moment = Date.parse(time);
  const predicted = times.forecast.some(
    ({ from, to }) => moment > Date.parse(from) && moment <= Date.parse(to),
  );
  return forecast !== null || (predicted && sources.tec === 'ionex');
}

/** The end of a source's data, less any prediction that they end in. */
export function lastMeasured(times: TimesReply, kind: SourceKind): number | null {
  for (const period of times.periods[kind].toReversed()) {
    const [from, to] = [period.from, period.to].map(Date.parse);
    const forecast = times.forecast.find((span) => Date.parse(span.from) < to && Date.parse(span.to) >= to);
    if (kind !== 'ionex' || !forecast) return to;
    if (Date.parse(forecast.from) > from) return Date.parse(forecast.from);
  }
  return null;
}

/** With no data at all, the present quarter of an hour. */
export function newestTime(times: TimesReply): number {
  if (times.latest === null) return Math.floor(Date.now() / (15 * MINUTE)) * 15 * MINUTE;
  const latest = Date.parse(times.latest);
  const ending = periodsOf(times).filter(({ to }) => to === latest);
  return ending.length > 0 ? Math.max(...ending.map(lastMoment)) : latest;
}

/** The newest data. The simulated day has none newer than the rest, so it opens at noon SAST. */
export function openingTime(times: TimesReply): number {
  return times.simulated ? startOfDay(newestTime(times)) + 10 * HOUR : newestTime(times);
}

/** The time with data that is nearest to `time` within a span, or null where the span has none. */
export function nearestData(times: TimesReply, time: number, from: number, to: number): number | null {
  let nearest: number | null = null;
  for (const period of periodsOf(times)) {
    const [first, last] = [Math.max(period.from, from), Math.min(lastMoment(period), to)];
    if (first > last) continue;
    const candidate = Math.max(first, Math.min(last, time));
    if (nearest === null || Math.abs(candidate - time) < Math.abs(nearest - time)) nearest = candidate;
  }
  return nearest;
}

/** Where to show a span that was just stored: the middle of its last day, or the data nearest to that. */
export function timeToShow(times: TimesReply, from: number, to: number): number | null {
  const end = lastMoment({ from, to });
  const start = Math.max(from, startOfDay(end));
  const middle = Math.round((start + end) / 2 / HOUR) * HOUR;
  return nearestData(times, middle, start, end);
}

/** The next or previous whole multiple of the step. */
export function stepTime(time: number, minutes: number, direction: 1 | -1): number {
  const step = minutes * MINUTE;
  return ((direction > 0 ? Math.floor(time / step) : Math.ceil(time / step)) + direction) * step;
}

/** Playback runs on through days with data, then starts again on the day where it began. */
export function nextFrame(times: TimesReply, time: number, minutes: number, firstDay: number): number {
  const next = stepTime(time, minutes, 1);
  return next === startOfDay(next) && periodsOn(times, next).length === 0 ? firstDay : next;
}
