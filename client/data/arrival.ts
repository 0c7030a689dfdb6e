import type { FileReport, StationsReply, TimesReply } from '../../shared/api.js';
import { COVERED_AREA, contains, type Bbox, type Position } from '../../shared/raster/grid.js';
import { openStation, positionOf } from '../state/selection.js';
import type { View } from '../state/view.js';
import { timeToShow } from '../time/coverage.js';

/** Degrees of map around a station that lies beyond the usual region. */
const MARGIN = 2;

/** A time at which the newest of these files has data; null where none has, as with solar indices. */
export function arrivalTime(files: FileReport[], times: TimesReply): number | null {
  const spans = files
    .filter(({ from, to, outcome }) => from && to && outcome !== 'failed')
    .map(({ from, to }) => [Date.parse(from!), Date.parse(to!)])
    .sort((a, b) => b[1] - a[1]);
  return spans.map(([from, to]) => timeToShow(times, from, to)).find((time) => time !== null) ?? null;
}

function widened(area: Bbox, places: Position[]): Bbox {
  const [lons, lats] = [places.map(({ lon }) => lon), places.map(({ lat }) => lat)];
  const lower = (i: number, values: number[]): number =>
    Math.max(COVERED_AREA[i], Math.min(area[i], Math.floor(Math.min(...values) - MARGIN)));
  const upper = (i: number, values: number[]): number =>
    Math.min(COVERED_AREA[i], Math.max(area[i], Math.ceil(Math.max(...values) + MARGIN)));
  return [lower(0, lons), lower(1, lats), upper(2, lons), upper(3, lats)];
}

/** The change that brings the files' stations into view. A lone station is opened too. */
export function arrivalView(files: FileReport[], { features }: StationsReply, area: Bbox): Partial<View> {
  const codes = new Set(files.flatMap(({ stations }) => stations));
  const stations = features.filter(({ properties }) => codes.has(properties.code));
  const beyond = stations
    .map(positionOf)
    .filter((place) => contains(COVERED_AREA, place) && !contains(area, place));
  return {
    camera: null,
    ...(beyond.length > 0 && { bbox: widened(area, beyond) }),
    ...(stations.length === 1 && openStation(stations[0])),
  };
}
