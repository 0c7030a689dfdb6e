import kriging from 'kriging';
import { distance, type Point } from './sphere.js';
import type { Site } from './system.js';

// The package is CommonJS with an `export default`, which Node and bundlers unwrap differently.
const { train, predict } = ('default' in kriging ? kriging.default : kriging) as typeof kriging.default;

/** km. The package passes through every value, so sites that nearly coincide must be one. */
const MERGE_DISTANCE = 20;
const MIN_PLACES = 4;
/** The variance of the package's prior on its variogram's two coefficients: next to none. */
const PRIOR_VARIANCE = 100;

function mergeNeighbours(sites: readonly Site[]): { point: Point; value: number }[] {
  const groups: Site[][] = [];
  for (const site of sites) {
    const group = groups.find(([first]) => distance(first.point, site.point) < MERGE_DISTANCE);
    if (group) group.push(site);
    else groups.push([site]);
  }
  return groups.map((group) => ({
    point: group[0].point,
    value: group.reduce((sum, site) => sum + site.value, 0) / group.length,
  }));
}

/** East and north on the plane that touches the sphere at `centre`, km. */
function tangentPlane([cx, cy, cz]: Point): (point: Point) => [number, number] {
  const axial = Math.hypot(cx, cy);
  const radius = Math.hypot(axial, cz);
  return ([x, y, z]) => [(y * cx - x * cy) / axial, (z * axial - (cz * (x * cx + y * cy)) / axial) / radius];
}

/**
 * The `kriging` package's exponential variogram, on values with their mean removed because it has
 * no unbiasedness constraint. Undefined where the sites give it no usable variogram.
 */
export function fitVariogram(sites: readonly Site[]): ((point: Point) => number) | undefined {
  const places = mergeNeighbours(sites);
  if (places.length < MIN_PLACES) return undefined;
  const average = (of: (place: (typeof places)[number]) => number): number =>
    places.reduce((sum, place) => sum + of(place), 0) / places.length;
  const mean = average((place) => place.value);
  const project = tangentPlane([
    average((p) => p.point[0]),
    average((p) => p.point[1]),
    average((p) => p.point[2]),
  ]);
  const projected = places.map((place) => project(place.point));
  const variogram = train(
    places.map((place) => place.value - mean),
    projected.map(([east]) => east),
    projected.map(([, north]) => north),
    'exponential',
    0,
    PRIOR_VARIANCE,
  );
  const rises = variogram.sill > variogram.nugget;
  if (variogram.n === 0 || !rises || !variogram.M.every(Number.isFinite)) return undefined;
  return (point) => mean + predict(...project(point), variogram);
}
