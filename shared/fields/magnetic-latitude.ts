import { RADIANS } from '../angles.js';
import { gaussCoefficients, geocentric, REFERENCE_RADIUS, sphericalParallel } from './magnetic/igrf.js';

/** From the Earth's centre, km. */
type Vector = readonly [x: number, y: number, z: number];

/** Km: the height of the aurora, to which such latitudes are usually referred. */
const ALTITUDE = 110;
/** As a share of the distance from the centre. */
const STEP = 0.2;
/** Beyond this distance the field is its dipole. */
const FAR = 8 * REFERENCE_RADIUS;

const length = ([x, y, z]: Vector): number => Math.sqrt(x * x + y * y + z * z);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const moved = (from: Vector, by: Vector, times: number): Vector => [
  from[0] + times * by[0],
  from[1] + times * by[1],
  from[2] + times * by[2],
];

/** The field's unit vector. */
function directionAt(gauss: Float64Array, point: Vector): Vector {
  const radius = length(point);
  const lat = Math.asin(point[2] / radius);
  const lon = Math.atan2(point[1], point[0]);
  const field = sphericalParallel(gauss, lat, radius, radius > 1.5 * REFERENCE_RADIUS ? 4 : 8)(lon);
  const size = length(field);
  const outward = -field[0] * Math.sin(lat) - field[2] * Math.cos(lat);
  return [
    (outward * Math.cos(lon) - field[1] * Math.sin(lon)) / size,
    (outward * Math.sin(lon) + field[1] * Math.cos(lon)) / size,
    (field[0] * Math.cos(lat) - field[2] * Math.sin(lat)) / size,
  ];
}

/** How far from the centre a dipole's line would reach, if it passed a point in this direction. */
function dipoleApex(point: Vector, direction: Vector): number {
  const radius = length(point);
  const sinDipSquared = (dot(point, direction) / radius) ** 2;
  // tan(dip) = 2 tan(latitude), and the apex is at radius / cos²(latitude).
  return radius * (1 + sinDipSquared / (4 * Math.max(1 - sinDipSquared, 1e-12)));
}

/**
 * Quasi-dipole latitude in degrees (Richmond, 1995): that at which a dipole's line would rise as high as IGRF's
 * does from this place. The auroral zones follow it, and lie up to 15° from where a centred dipole puts them.
 */
export function magneticLatitude(time: number, lat: number, lon: number): number {
  const gauss = gaussCoefficients(time);
  const [centralLat, radius] = geocentric(lat, ALTITUDE);
  const fromAxis = radius * Math.cos(centralLat);
  const angle = Math.abs(lat) === 90 ? 0 : lon * RADIANS;
  let point: Vector = [fromAxis * Math.cos(angle), fromAxis * Math.sin(angle), radius * Math.sin(centralLat)];
  let direction = directionAt(gauss, point);
  // The field points down in the north.
  const upward = dot(point, direction) > 0 ? 1 : -1;
  while (length(point) < FAR) {
    // Steps shorten as the line levels out, and the last bit is taken as a dipole's.
    const climb = (upward * dot(point, direction)) / length(point);
    if (!(climb > 0.1)) break;
    const step = upward * STEP * Math.min(1, 2 * climb) * length(point);
    point = moved(point, directionAt(gauss, moved(point, direction, step / 2)), step);
    direction = directionAt(gauss, point);
  }
  return (-upward * Math.acos(Math.sqrt(Math.min(1, radius / dipoleApex(point, direction))))) / RADIANS;
}
