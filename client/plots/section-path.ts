import { geoDistance, geoInterpolate, range } from 'd3';
import type { Bbox, Position } from '../../shared/raster/grid.js';
import { unwrapped } from '../map/projection.js';
import type { Line } from '../state/view.js';

/** km. */
const EARTH_RADIUS = 6371;

/** Evenly spaced places on the great circle between two ends, and its length in km. */
export function sectionPath(ends: Line, count: number): { places: Position[]; length: number } {
  const [start, end] = ends.map(({ lat, lon }): [number, number] => [lon, lat]);
  // Every great circle joins opposite points, so a nudge along the meridian chooses one.
  const opposite = geoDistance(start, end) > Math.PI - 1e-5;
  const along = geoInterpolate(start, opposite ? [end[0], end[1] + (end[1] > 0 ? -0.01 : 0.01)] : end);
  const places = range(count).map((i) => {
    const [lon, lat] = along(i / (count - 1));
    return { lat, lon };
  });
  return { places, length: geoDistance(start, end) * EARTH_RADIUS };
}

/** The area that holds a section, with a little to spare. */
export function sectionArea(ends: Line): Bbox {
  const places = unwrapped(sectionPath(ends, 161).places);
  const [lons, lats] = [places.map(({ lon }) => lon), places.map(({ lat }) => lat)];
  const spare = 0.1;
  return [
    Math.min(...lons) - spare,
    Math.min(...lats) - spare,
    Math.max(...lons) + spare,
    Math.max(...lats) + spare,
  ];
}
