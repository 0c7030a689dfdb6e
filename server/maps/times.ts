import { SOURCE_KINDS, type TimesReply } from '../../shared/api.js';
import { LONGEST_CARRY } from '../../shared/fields/tec-maps/map-readers.js';
import { natureOf } from '../../shared/fields/tec-maps/map-stack.js';
import { formatDate, formatTime } from '../../shared/time.js';
import type { Archive, Period } from '../store/archive.js';

function united(periods: Period[]): Period[] {
  const whole: Period[] = [];
  for (const { from, to } of periods.toSorted((a, b) => a.from - b.from)) {
    const last = whole.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else whole.push({ from, to });
  }
  return whole;
}

/** Both lists are in order and without overlaps. */
function without(periods: Period[], holes: Period[]): Period[] {
  const left: Period[] = [];
  let next = 0;
  for (let { from, to } of periods) {
    while (next < holes.length && holes[next].to < from) next++;
    for (let hole = next; hole < holes.length && holes[hole].from <= to; hole++) {
      if (holes[hole].from > from) left.push({ from, to: holes[hole].from });
      from = holes[hole].to;
    }
    if (from < to) left.push({ from, to });
  }
  return left;
}

function written(periods: Period[]): { from: string; to: string }[] {
  return periods.map(({ from, to }) => ({ from: formatTime(from), to: formatTime(to) }));
}

function endOf(periods: Period[]): number | undefined {
  return periods.length > 0 ? periods.reduce((end, { to }) => Math.max(end, to), -Infinity) : undefined;
}

export function timesOf(archive: Archive): TimesReply {
  const revision = archive.revision();
  const simulation = archive.simulated ? archive : archive.standIn?.();
  const [own, standIn] = [archive.coverage(), archive.standIn?.()?.coverage()];
  const periods = {} as TimesReply['periods'];
  for (const kind of SOURCE_KINDS)
    periods[kind] = written(united([...own[kind], ...(standIn?.[kind] ?? [])]));

  const maps = archive.tecMapPeriods?.() ?? own.ionex.map((period) => ({ ...period, product: 'unknown' }));
  const measured = united(maps.filter(({ product }) => natureOf(product) === 'measured'));
  const carried = measured.map(({ to }) => ({ from: to, to: to + LONGEST_CARRY }));
  const latest = endOf([...own.gnss, ...own.ionosonde, ...measured]) ?? endOf(own.ionex);
  const shownLast = latest ?? endOf(standIn?.gnss ?? []);
  return {
    simulated: archive.simulated || (simulation !== undefined && latest === undefined),
    simulatedDay: simulation ? formatDate(simulation.coverage().gnss[0].from) : null,
    revision,
    periods,
    forecast: written(without(united([...maps, ...carried]), measured)),
    latest: shownLast === undefined ? null : formatTime(shownLast),
  };
}
