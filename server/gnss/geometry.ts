import type { Position } from '../../shared/raster/grid.js';
import { EARTH_RADIUS } from '../../shared/fields/kriging/sphere.js';
import { RADIANS } from '../../shared/angles.js';
import type { Vector } from '../read/gnss/format.js';

/** km. */
export const SHELL_HEIGHT = 450;

// WGS 84.
const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;

/** Radians; azimuth runs from north through east. */
export interface Direction {
  elevation: number;
  azimuth: number;
}

/** Within a millionth of a degree or so for any place on the ground. */
export function toGeodetic([x, y, z]: Vector): Position {
  const across = Math.hypot(x, y);
  let lat = Math.atan2(z, across * (1 - ECCENTRICITY_SQUARED));
  lat = Math.atan2(z + ECCENTRICITY_SQUARED * normalRadius(lat) * Math.sin(lat), across);
  return { lat: lat / RADIANS, lon: Math.atan2(y, x) / RADIANS };
}

function normalRadius(lat: number): number {
  return EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2);
}

/** At sea level. */
export function toVector({ lat, lon }: Position): Vector {
  const [phi, lambda] = [lat * RADIANS, lon * RADIANS];
  const across = normalRadius(phi) * Math.cos(phi);
  return [
    across * Math.cos(lambda),
    across * Math.sin(lambda),
    normalRadius(phi) * (1 - ECCENTRICITY_SQUARED) * Math.sin(phi),
  ];
}

/** Gives the direction of a satellite from one station. */
export function lookFrom(station: Vector): (satellite: Vector) => Direction {
  const { lat, lon } = toGeodetic(station);
  const [sinLat, cosLat] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  const [sinLon, cosLon] = [Math.sin(lon * RADIANS), Math.cos(lon * RADIANS)];
  return (satellite) => {
    const x = satellite[0] - station[0];
    const y = satellite[1] - station[1];
    const z = satellite[2] - station[2];
    const outward = cosLon * x + sinLon * y;
    const east = cosLon * y - sinLon * x;
    const north = cosLat * z - sinLat * outward;
    const up = cosLat * outward + sinLat * z;
    return {
      elevation: Math.atan2(up, Math.sqrt(east * east + north * north)),
      azimuth: Math.atan2(east, north),
    };
  };
}

function zenithAngleAtShell(elevation: number): number {
  return Math.asin((EARTH_RADIUS / (EARTH_RADIUS + SHELL_HEIGHT)) * Math.cos(elevation));
}

/** Slant TEC over vertical TEC, on the thin shell. */
export function obliquity(elevation: number): number {
  return 1 / Math.cos(zenithAngleAtShell(elevation));
}

/** The angle at the Earth's centre between a station and where its ray pierces the shell, radians. */
export function pierceAngle(elevation: number): number {
  return Math.PI / 2 - elevation - zenithAngleAtShell(elevation);
}

export function piercePoint({ lat, lon }: Position, { elevation, azimuth }: Direction): Position {
  const [phi, angle] = [lat * RADIANS, pierceAngle(elevation)];
  const sinLat = Math.sin(phi) * Math.cos(angle) + Math.cos(phi) * Math.sin(angle) * Math.cos(azimuth);
  const turn = Math.atan2(
    Math.sin(azimuth) * Math.sin(angle) * Math.cos(phi),
    Math.cos(angle) - Math.sin(phi) * sinLat,
  );
  return { lat: Math.asin(sinLat) / RADIANS, lon: lon + turn / RADIANS };
}

/** A place as its angular distance and azimuth from a centre, radians. */
export function polarFrom(centre: Position, { lat, lon }: Position): { angle: number; azimuth: number } {
  const [from, to, turn] = [centre.lat * RADIANS, lat * RADIANS, (lon - centre.lon) * RADIANS];
  const east = Math.cos(to) * Math.sin(turn);
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(turn);
  const up = Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(turn);
  return { angle: Math.atan2(Math.sqrt(east * east + north * north), up), azimuth: Math.atan2(east, north) };
}
