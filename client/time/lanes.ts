import { range } from 'd3';
import { SOURCE_KINDS, type KpReply, type TimesReply } from '../../shared/api.js';
import { DAY, HOUR } from '../../shared/time.js';
import { h } from '../dom.js';
import { STORM_KP } from '../text/provenance.js';
import { clockText } from '../text/times.js';
import { forecastsOn, periodsOn, SOURCE_LABELS } from './coverage.js';

function lane(label: string, className: string, items: HTMLElement[]): HTMLElement[] {
  return [h('span', { className: 'name' }, label), h('div', { className }, ...items)];
}

/** The rows of a day's timeline: what each source covers, the hours on two clocks, and Kp where it is known. */
export function lanes(
  times: TimesReply,
  day: number,
  local: { name: string; offset: number },
  kp: KpReply | null,
): HTMLElement[] {
  const placed = (element: HTMLElement, { from, to }: { from: number; to?: number }): HTMLElement => {
    element.style.left = `${(100 * (from - day)) / DAY}%`;
    if (to !== undefined) element.style.width = `${(100 * (to - from)) / DAY}%`;
    return element;
  };
  const hours = (offset: number): HTMLElement[] =>
    range(day, day + DAY + 1, 3 * HOUR).map((from) =>
      placed(h('span', {}, clockText(from + offset).slice(0, 2)), { from }),
    );
  const periods = periodsOn(times, day);
  const forecasts = forecastsOn(times, day).map((span) =>
    placed(h('i', { className: 'forecast' }, span.to - span.from >= 3 * HOUR && 'forecast'), span),
  );
  const indices = (kp?.intervals ?? [])
    .map((interval) => ({ ...interval, from: Date.parse(interval.from), to: Date.parse(interval.to) }))
    .filter(({ from }) => from >= day && from < day + DAY)
    .map((interval) => {
      const className = interval.kp >= STORM_KP ? 'storm' : interval.kp >= STORM_KP - 1.5 ? 'active' : '';
      return placed(h('i', { className }, interval.kp.toFixed(1)), interval);
    });
  return [
    ...SOURCE_KINDS.flatMap((kind) =>
      lane(SOURCE_LABELS[kind], `lane ${kind}`, [
        ...periods.filter((period) => period.kind === kind).map((period) => placed(h('i'), period)),
        ...(kind === 'ionex' ? forecasts : []),
      ]),
    ),
    ...lane('UT', 'hours', hours(0)),
    ...(local.offset === 0 ? lane('', 'hours', []) : lane(local.name, 'hours', hours(local.offset))),
    ...lane('Kp', 'lane kp', indices),
  ];
}
