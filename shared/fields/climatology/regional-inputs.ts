import { RADIANS } from '../../angles.js';
import { solarZenithAngle } from '../sun.js';
import {
  dayAngle,
  daylight,
  harmonicGains,
  type InputSet,
  seasonAngle,
  tableDip,
  writeHarmonics,
} from './inputs.js';

const HARMONICS = 4;

/** The index of latitude, which the cosine and sine of longitude follow. */
export const PLACE_INPUTS = 4 * HARMONICS;

/** Few enough for a table of some hundred rows. All weights of version 1 take these. */
export const REGIONAL_INPUTS: InputSet = {
  gains: [...harmonicGains(HARMONICS, 2), ...harmonicGains(HARMONICS, 2), ...Array<number>(8).fill(1)],
  writer({ time, f107 }) {
    const season = seasonAngle(time);
    return (place, out, at) => {
      const { lat, lon } = place;
      const localTime = dayAngle(time) + lon * RADIANS;
      const sunHeight = Math.cos(solarZenithAngle(time, lat, lon) * RADIANS);
      let i = writeHarmonics(Math.cos(localTime), Math.sin(localTime), HARMONICS, out, at);
      i = writeHarmonics(Math.cos(season), Math.sin(season), HARMONICS, out, i);
      out[i++] = lat;
      out[i++] = Math.cos(lon * RADIANS);
      out[i++] = Math.sin(lon * RADIANS);
      out[i++] = tableDip(place);
      out[i++] = sunHeight;
      out[i++] = daylight(sunHeight);
      out[i++] = f107;
      out[i] = Math.log(f107);
    };
  },
};
