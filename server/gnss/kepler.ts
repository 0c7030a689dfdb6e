import { RADIANS } from '../../shared/angles.js';
import type { Ephemeris } from '../read/gnss/ephemeris.js';
import type { Vector } from '../read/gnss/format.js';
import { systemOf, type System } from '../read/gnss/systems.js';

/** Each system's own values of GM, m^3/s^2, and of the Earth's rotation, rad/s. */
const EARTH: Record<System, { gm: number; spin: number }> = {
  G: { gm: 3.986005e14, spin: 7.2921151467e-5 },
  E: { gm: 3.986004418e14, spin: 7.2921151467e-5 },
  C: { gm: 3.986004418e14, spin: 7.292115e-5 },
};

/** BeiDou gives a geostationary orbit in a frame that is tilted by this, to keep its node defined. */
const GEOSTATIONARY_TILT = 5 * RADIANS;
/** Every other orbit is inclined by some 55 degrees. */
const MAX_GEOSTATIONARY_INCLINATION = 20 * RADIANS;

function untilt([x, y, z]: Vector, turn: number): Vector {
  const [sin, cos] = [Math.sin(GEOSTATIONARY_TILT), Math.cos(GEOSTATIONARY_TILT)];
  const level = y * cos - z * sin;
  return [
    x * Math.cos(turn) + level * Math.sin(turn),
    level * Math.cos(turn) - x * Math.sin(turn),
    y * sin + z * cos,
  ];
}

/** Where a broadcast orbit puts its satellite at a GPS time: IS-GPS-200, Table 20-IV. */
export function keplerPosition(orbit: Ephemeris, time: number): Vector {
  const { e, sqrtA } = orbit;
  const system = systemOf(orbit.satellite);
  const { gm, spin } = EARTH[system];
  const t = (time - orbit.time) / 1000;
  const mean = orbit.m0 + (Math.sqrt(gm) / (sqrtA * sqrtA * sqrtA) + orbit.deltaN) * t;
  let eccentric = mean + e * Math.sin(mean);
  for (let step = 0; step < 2; step++)
    eccentric -= (eccentric - e * Math.sin(eccentric) - mean) / (1 - e * Math.cos(eccentric));
  const cosEccentric = Math.cos(eccentric);
  const argument = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(eccentric), cosEccentric - e) + orbit.omega;
  const sin2 = Math.sin(2 * argument);
  const cos2 = Math.cos(2 * argument);
  const u = argument + orbit.cus * sin2 + orbit.cuc * cos2;
  const radius = sqrtA * sqrtA * (1 - e * cosEccentric) + orbit.crs * sin2 + orbit.crc * cos2;
  const tilt = orbit.i0 + orbit.iDot * t + orbit.cis * sin2 + orbit.cic * cos2;
  const geostationary = system === 'C' && Math.abs(orbit.i0) < MAX_GEOSTATIONARY_INCLINATION;
  const node = orbit.omega0 + orbit.omegaDot * t - spin * (orbit.toe + (geostationary ? 0 : t));
  const x = radius * Math.cos(u);
  const y = radius * Math.sin(u);
  const sinNode = Math.sin(node);
  const cosNode = Math.cos(node);
  const flatY = y * Math.cos(tilt);
  const position: Vector = [x * cosNode - flatY * sinNode, x * sinNode + flatY * cosNode, y * Math.sin(tilt)];
  return geostationary ? untilt(position, spin * t) : position;
}
