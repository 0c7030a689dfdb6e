import { RADIANS } from '../../angles.js';
import type { Position } from '../../raster/grid.js';

export const EARTH_RADIUS = 6371; // km

/** Earth-centred coordinates, km. */
export type Point = readonly [number, number, number];

export function toPoint({ lat, lon }: Position): Point {
  const phi = lat * RADIANS;
  const lambda = lon * RADIANS;
  const radius = EARTH_RADIUS * Math.cos(phi);
  return [radius * Math.cos(lambda), radius * Math.sin(lambda), EARTH_RADIUS * Math.sin(phi)];
}

export function toPosition([x, y, z]: Point): Position {
  return { lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS, lon: Math.atan2(y, x) / RADIANS };
}

/**
 * The chord, km. It is within 0.5% of the great circle up to 2,000 km and, unlike the great circle,
 * keeps a Matérn 3/2 covariance positive definite on the sphere.
 */
export function distance(a: Point, b: Point): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}
