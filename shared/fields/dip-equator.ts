import type { Position } from '../raster/grid.js';
import { magneticDip } from './dip.js';

const STEP = 2; // degrees
const ALTITUDE = 300; // km
/** Degrees of dip to a degree of latitude at a dipole's equator: near enough for Newton's steps to settle. */
const GRADIENT = 2;

/** The line where the field is level in the F region, from 180°W to 180°E. */
export function dipEquator(time: number): Position[] {
  return Array.from({ length: 360 / STEP + 1 }, (_, i) => {
    const lon = i * STEP - 180;
    let lat = 0;
    for (let step = 0; step < 8; step++) lat -= magneticDip(time, lat, lon, ALTITUDE) / GRADIENT;
    return { lat, lon };
  });
}
