import { bearing, destination, distance } from '@turf/turf';
import { range } from 'd3';
import type { Position } from '../../shared/raster/grid.js';
import type { Line } from '../state/view.js';

/** Evenly spaced places on the great circle between two ends, and its length in km. */
export function sectionPath([from, to]: Line, count: number): { places: Position[]; length: number } {
  const [start, end] = [from, to].map(({ lat, lon }) => [lon, lat]);
  const [length, heading] = [distance(start, end), bearing(start, end)];
  const places = range(count).map((i) => {
    const [lon, lat] = destination(start, (length * i) / (count - 1), heading).geometry.coordinates;
    return { lat, lon };
  });
  return { places, length };
}
