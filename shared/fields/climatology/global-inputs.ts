import { RADIANS } from '../../angles.js';
import type { Position } from '../../raster/grid.js';
import { subsolarPoint } from '../sun.js';
import {
  dayAngle,
  daylight,
  harmonicGains,
  type InputSet,
  seasonAngle,
  tableDip,
  writeHarmonics,
} from './inputs.js';

/** How many of each angle. */
const HARMONICS = { localTime: 6, longitude: 5, modip: 5, magneticTime: 2, universalTime: 1, season: 4 };
const PLAIN_INPUTS = 10;
/** Of 88.3°, just past the table's last rows. Beyond it the modified dip would race to a cusp that no row shows. */
const LEAST_COSINE = 0.03;

type Vector = [x: number, y: number, z: number];

function direction({ lat, lon }: Position): Vector {
  const cosLat = Math.cos(lat * RADIANS);
  return [cosLat * Math.cos(lon * RADIANS), cosLat * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

const dot = (a: Vector, x: number, y: number, z: number): number => a[0] * x + a[1] * y + a[2] * z;

/** The axis of the tables' dipole. */
const POLE = direction({ lat: 80.31, lon: -72.61 });

/** The axes of magnetic local time, which lie in the dipole's equator: to noon and to dusk. */
function magneticAxes(sun: Vector): [Vector, Vector] {
  const tilt = dot(POLE, ...sun);
  const [x, y, z] = sun.map((part, i) => (part - tilt * POLE[i]) / Math.sqrt(1 - tilt * tilt));
  return [
    [x, y, z],
    [POLE[1] * z - POLE[2] * y, POLE[2] * x - POLE[0] * z, POLE[0] * y - POLE[1] * x],
  ];
}

/** Each is continuous on the sphere: whatever depends on longitude fades to nothing at the poles. */
export const GLOBAL_INPUTS: InputSet = {
  gains: [
    ...Object.values(HARMONICS).flatMap((count) => harmonicGains(count, 1)),
    ...Array<number>(PLAIN_INPUTS).fill(1),
  ],
  writer({ time, f107 }) {
    const sun = direction(subsolarPoint(time));
    const [noon, dusk] = magneticAxes(sun);
    const [cosUt, sinUt] = [Math.cos(dayAngle(time)), Math.sin(dayAngle(time))];
    const [cosSeason, sinSeason] = [Math.cos(seasonAngle(time)), Math.sin(seasonAngle(time))];
    const logFlux = Math.log(f107);
    return (place, out, at) => {
      const z = Math.sin(place.lat * RADIANS);
      const cosLat = Math.sqrt(1 - z * z);
      const x = cosLat * Math.cos(place.lon * RADIANS);
      const y = cosLat * Math.sin(place.lon * RADIANS);
      const dip = tableDip(place) * RADIANS;
      const held = Math.max(cosLat, LEAST_COSINE);
      // Rawer's modified dip, which orders IRI's peak: tan(modip) = dip / sqrt(cos lat). Of twice that angle:
      const cosModip = (held - dip * dip) / (held + dip * dip);
      const sinModip = (2 * dip * Math.sqrt(held)) / (held + dip * dip);
      // Local time keeps its strength to higher latitudes than longitude does.
      const lift = Math.sqrt(1.1 / (0.1 + cosLat * cosLat));
      const cosLocal = lift * (x * cosUt - y * sinUt);
      const sinLocal = lift * (y * cosUt + x * sinUt);
      const sunHeight = dot(sun, x, y, z);

      let i = writeHarmonics(cosLocal, sinLocal, HARMONICS.localTime, out, at);
      i = writeHarmonics(x, y, HARMONICS.longitude, out, i);
      i = writeHarmonics(cosModip, sinModip, HARMONICS.modip, out, i);
      i = writeHarmonics(dot(noon, x, y, z), dot(dusk, x, y, z), HARMONICS.magneticTime, out, i);
      i = writeHarmonics(cosUt, sinUt, HARMONICS.universalTime, out, i);
      i = writeHarmonics(cosSeason, sinSeason, HARMONICS.season, out, i);
      out[i++] = z;
      out[i++] = cosLat;
      out[i++] = dip;
      out[i++] = dot(POLE, x, y, z);
      // The trough along the dip equator.
      out[i++] = 1 / (1 + 16 * dip * dip);
      // Summer, in either hemisphere.
      out[i++] = z * sun[2];
      out[i++] = sunHeight;
      out[i++] = daylight(sunHeight);
      out[i++] = f107;
      out[i] = logFlux;
    };
  },
};
