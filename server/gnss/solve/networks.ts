import { magneticDip } from '../../../shared/fields/dip.js';
import type { Position } from '../../../shared/raster/grid.js';
import { EARTH_RADIUS, toPoint } from '../../../shared/fields/kriging/sphere.js';
import { RADIANS } from '../../../shared/angles.js';
import { pierceAngle, polarFrom, SHELL_HEIGHT } from '../geometry.js';
import type { Receiver } from './bias-fit.js';
import {
  adjustedHarmonics,
  anomalyRidges,
  localPolynomial,
  type IonosphereModel,
} from './ionosphere-models.js';

/** km. It takes in all of South Africa from any station near the middle. */
const NETWORK_RADIUS = 1300;
/** Half a block's turn of the Earth, by which Sun-fixed longitudes spread beyond the pierce points. */
const SUN_DRIFT = 7.5 * RADIANS;

/** Degrees of dip, 25 of dip latitude. Past it the anomaly's crests are out of a station's sight. */
const ANOMALY_DIP = 43;

function kilometres(a: Position, b: Position): number {
  return polarFrom(a, b).angle * EARTH_RADIUS;
}

/** Degrees, on the shell over a place so many degrees north and east of a station. */
export function dipNear({ position, rays }: Receiver, north: number = 0, east: number = 0): number {
  return magneticDip(rays[0].time, position.lat + north, position.lon + east, SHELL_HEIGHT);
}

function isUnderAnomaly(receiver: Receiver): boolean {
  return Math.abs(dipNear(receiver)) <= ANOMALY_DIP;
}

/**
 * Groups of stations that see the same sky. A far station is a group of its own, and so is each under the
 * equatorial anomaly, where its own model does better than a shared one.
 */
export function networksOf<T extends Receiver>(receivers: T[]): T[][] {
  const apart = receivers.filter(isUnderAnomaly);
  const networks = apart.map((receiver) => [receiver]);
  for (let left = receivers.filter((receiver) => !apart.includes(receiver)); left.length;) {
    const groups = left.map((hub) =>
      left.filter(({ position }) => kilometres(hub.position, position) <= NETWORK_RADIUS),
    );
    const largest = groups.reduce((best, group) => (group.length > best.length ? group : best));
    networks.push(largest);
    left = left.filter((receiver) => !largest.includes(receiver));
  }
  return networks;
}

function loneModel(station: Receiver, mask: number): IonosphereModel {
  const { position } = station;
  if (!isUnderAnomaly(station)) return localPolynomial(position);
  const eastward = (dipNear(station, 0, 5) - dipNear(station, 0, -5)) / Math.cos(position.lat * RADIANS);
  const northward = dipNear(station, 5) - dipNear(station, -5);
  return anomalyRidges(position, Math.atan2(eastward, northward), pierceAngle(mask * RADIANS));
}

/** The model that a group of stations can support. `mask` is in degrees. */
export function modelFor(network: Receiver[], mask: number): IonosphereModel {
  if (network.length === 1) return loneModel(network[0], mask);
  const points = network.map(({ position }) => toPoint(position));
  const [x, y, z] = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0));
  const centre = { lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS, lon: Math.atan2(y, x) / RADIANS };
  const spread = Math.max(...network.map(({ position }) => polarFrom(centre, position).angle));
  const degree = Math.min(4 + Math.floor(Math.sqrt(network.length) / 3), 6);
  return adjustedHarmonics(centre, spread + pierceAngle(mask * RADIANS) + SUN_DRIFT, degree);
}
