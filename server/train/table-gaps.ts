import { boxesServed, longitudeSpan } from '../../shared/fields/climatology/area.js';
import { type Conditions, F107_RANGE } from '../../shared/fields/climatology/climatology.js';
import { type Bbox, DEFAULT_BBOX, wrapLongitude } from '../../shared/raster/grid.js';
import { HOUR } from '../../shared/time.js';

/** A table is global if it reaches this latitude on both sides and leaves no gap of `WIDEST_GAP` in longitude. */
const HIGH_LATITUDE = 60;
const WIDEST_GAP = 30;

export function tableArea(rows: Conditions[]): Bbox | 'globe' {
  const [west, east] = longitudeSpan(rows.map(({ lon }) => lon));
  const south = rows.reduce((least, { lat }) => Math.min(least, lat), 90);
  const north = rows.reduce((most, { lat }) => Math.max(most, lat), -90);
  const global = south <= -HIGH_LATITUDE && north >= HIGH_LATITUDE && east - west > 360 - WIDEST_GAP;
  return global ? 'globe' : [west, south, east, north];
}

export function describeReach(box: Bbox): string {
  const boxes = boxesServed(box).map(([west, south, east, north]) =>
    [west, south, east > 180 ? east - 360 : east, north].map((edge) => Number(edge.toFixed(1))).join(),
  );
  return `applies inside the bbox ${[...new Set(boxes)].join(' and ')}, and the shipped one elsewhere`;
}

/** The conditions that maps will ask about and that the rows do not show, in words. */
export function tableGaps(rows: Conditions[], area: Bbox | 'globe'): string[] {
  const gaps: string[] = [];
  const checkSpan = (what: string, values: number[], from: number, to: number): void => {
    const least = values.reduce((a, b) => Math.min(a, b));
    const most = values.reduce((a, b) => Math.max(a, b));
    const slack = (to - from) / 10;
    if (least > from + slack || most < to - slack)
      gaps.push(
        `${what} runs only from ${least.toFixed(1)} to ${most.toFixed(1)}, and is held at those ends`,
      );
  };
  const checkCycle = (what: string, values: number[], all: number[]): void => {
    const seen = new Set(values);
    const missing = all.filter((value) => !seen.has(value));
    if (missing.length > 0)
      gaps.push(`there is no row for ${what} ${missing.join(', ')}, where the fit is a guess`);
  };
  const [west, south, east, north] = DEFAULT_BBOX;
  const count = (length: number, first: number): number[] => Array.from({ length }, (_, i) => first + i);
  const localHours = rows.map(({ time, lon }) => new Date(time + (lon / 15) * HOUR).getUTCHours());
  // Only in southern Africa does a network serve places beyond its table.
  if (area !== 'globe' && boxesServed(area).length > 1) {
    checkSpan(
      'latitude',
      rows.map(({ lat }) => lat),
      south,
      north,
    );
    checkSpan(
      'longitude',
      rows.map(({ lon }) => wrapLongitude(lon)),
      west,
      east,
    );
  }
  checkSpan(
    'F10.7',
    rows.map(({ f107 }) => f107),
    ...F107_RANGE,
  );
  checkCycle('local hour', localHours, count(24, 0));
  checkCycle(
    'month',
    rows.map(({ time }) => new Date(time).getUTCMonth() + 1),
    count(12, 1),
  );
  return gaps;
}
