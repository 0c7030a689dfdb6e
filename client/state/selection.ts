import { polygonContains } from 'd3';
import { longitudeNear, type Position } from '../../shared/raster/grid.js';
import { unwrapped } from '../map/projection.js';
import type { StationFeature } from './scene.js';
import type { View } from './view.js';

export function positionOf({ geometry }: StationFeature): Position {
  return { lat: geometry.coordinates[1], lon: geometry.coordinates[0] };
}

/** The change that shows a station's profile and its day. */
export function openStation(station: StationFeature): Partial<View> {
  return { panel: 'stations', station: station.properties.code, place: positionOf(station) };
}

/** Whether a station has a reading near the map's time, be it used or not. */
export function isHeard({ properties: { state, observed } }: StationFeature): boolean {
  return state !== 'silent' && observed !== null;
}

/** The codes of the stations inside the polygon with these corners. */
export function stationsWithin(stations: StationFeature[], corners: Position[]): string[] {
  const polygon = unwrapped(corners).map(({ lat, lon }): [number, number] => [lon, lat]);
  const lons = polygon.map(([lon]) => lon);
  const middle = (Math.min(...lons) + Math.max(...lons)) / 2;
  return stations
    .filter(
      ({
        geometry: {
          coordinates: [lon, lat],
        },
      }) => polygonContains(polygon, [longitudeNear(lon, middle), lat]),
    )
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
