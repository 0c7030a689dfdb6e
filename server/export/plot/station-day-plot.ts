import { HOUR } from '../../../shared/time.js';
import { obliquity } from '../../gnss/geometry.js';
import { groupBy } from '../../gnss/group-by.js';
import type { StationTec } from '../../gnss/process.js';
import { systemName } from '../../read/gnss/systems.js';
import { COLOURS, figureSvg, type Chart, type Series } from './chart.js';

const SYSTEM_COLOURS: Record<string, string> = { G: COLOURS.sky, E: COLOURS.orange, C: COLOURS.green };

/** Runs of values with no time missing, so that no line is drawn across a gap. */
function runsOf<T extends { time: number }>(values: T[]): T[][] {
  const steps = values.map(({ time }, index) => time - (values[index - 1]?.time ?? -Infinity));
  const spacing = steps.reduce((least, step) => Math.min(least, step));
  let run = 0;
  return [...groupBy(values.keys(), (index) => (steps[index] > spacing ? ++run : run)).values()].map(
    (indices) => indices.map((index) => values[index]),
  );
}

function chartOf({ report, values, rays }: StationTec): Chart {
  const hours = (time: number): number => (time - Date.parse(report.date)) / HOUR;
  const arcs = [...groupBy(rays, ({ arc }) => arc).values()].map((arc): Series => {
    const system = arc[0].satellite[0];
    return {
      label: `${systemName(system)} arcs`,
      colour: SYSTEM_COLOURS[system],
      width: 0.6,
      points: arc
        .toSorted((a, b) => a.time - b.time)
        .map((ray) => [hours(ray.time), ray.slant / obliquity(ray.elevation)]),
    };
  });
  const result = runsOf(values).map((run): Series => ({
    label: 'Over the station',
    colour: COLOURS.black,
    points: run.map(({ time, tec }) => [hours(time), tec]),
    dots: run.length === 1,
  }));
  const end = 24 * Math.max(1, Math.ceil(hours(values.at(-1)!.time) / 24));
  return {
    title: `${report.station} ${report.date}`,
    x: {
      label: 'Time (hours UTC)',
      domain: [0, end],
      ticks: Array.from({ length: 9 }, (_, index) => (index * end) / 8),
    },
    y: { label: 'Vertical TEC (TECU)', origin: 0 },
    series: [...arcs, ...result],
  };
}

/** A chart for each station's day: the vertical TEC along each arc, behind that over the station. */
export function stationDaysSvg(days: StationTec[]): string {
  return figureSvg('Vertical TEC', days.filter(({ values }) => values.length).map(chartOf));
}
