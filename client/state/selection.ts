import { booleanPointInPolygon, polygon } from '@turf/turf';
import { COVERED_AREA, contains, type Position } from '../../shared/raster/grid.js';
import type { StationFeature } from './scene.js';
import type { View } from './view.js';

export function positionOf({ geometry }: StationFeature): Position {
  return { lat: geometry.coordinates[1], lon: geometry.coordinates[0] };
}

/** The change that shows a station's day and, where the model covers its place, its profile. */
export function openStation(station: StationFeature): Partial<View> {
  const place = positionOf(station);
  return {
    panel: 'stations',
    station: station.properties.code,
    place: contains(COVERED_AREA, place) ? place : null,
  };
}

/** The codes of the stations inside the polygon with these corners. */
export function stationsWithin(stations: StationFeature[], corners: Position[]): string[] {
  const area = polygon([[...corners, corners[0]].map(({ lat, lon }) => [lon, lat])]);
  return stations
    .filter(({ geometry }) => booleanPointInPolygon(geometry.coordinates, area))
    .map(({ properties }) => properties.code);
}

export function isLeftOut({ stations, exclude }: View, code: string): boolean {
  return exclude.includes(code) || (stations.length > 0 && !stations.includes(code));
}

/** The change that leaves a station out, or takes it back whichever list kept it out. */
export function switchStation(view: View, code: string): Partial<View> {
  const { stations, exclude } = view;
  if (!isLeftOut(view, code)) return { exclude: [...exclude, code] };
  return {
    exclude: exclude.filter((other) => other !== code),
    stations: stations.length > 0 ? [...new Set([...stations, code])] : stations,
  };
}
