// Where a network that was fitted to a region applies.
import { RADIANS } from '../../angles.js';
import { type Bbox, type Position, wrapLongitude } from '../../raster/grid.js';
import { PLACE_INPUTS } from './regional-inputs.js';
import type { FittedNetwork } from './weights.js';

/** A table centred here serves all of it, however few its stations. */
const SOUTHERN_AFRICA: Bbox = [0, -45, 50, -15];
/** Degrees beyond its box over which a network gives way to the global one. */
const MARGIN = 5;

/** The shortest run of longitudes that holds them all. Its east is past 180 if it crosses the date line. */
export function longitudeSpan(longitudes: number[]): [west: number, east: number] {
  const sorted = Float64Array.from(longitudes, wrapLongitude).sort();
  let [west, east] = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i - 1] + 360 - sorted[i] < east - west) [west, east] = [sorted[i], sorted[i - 1] + 360];
  }
  return [west, east];
}

/** Weights of version 1 name no box, but keep the span of each input. */
function boxFromInputs({ low, high }: FittedNetwork): Bbox {
  const step = 0.1;
  const seen = (input: number, value: number): boolean =>
    value >= low[PLACE_INPUTS + input] - step * RADIANS &&
    value <= high[PLACE_INPUTS + input] + step * RADIANS;
  const [west, east] = longitudeSpan(
    Array.from({ length: 360 / step }, (_, i) => i * step - 180).filter(
      (lon) => seen(1, Math.cos(lon * RADIANS)) && seen(2, Math.sin(lon * RADIANS)),
    ),
  );
  return [west, low[PLACE_INPUTS], east, high[PLACE_INPUTS]];
}

/** 1 inside the box, falling smoothly to 0 across the margin. */
function shareIn([west, south, east, north]: Bbox, { lat, lon }: Position): number {
  const fade = (beyond: number): number => {
    const t = Math.max(0, Math.min(1, beyond / MARGIN));
    return 1 - t * t * (3 - 2 * t);
  };
  const fromMiddle = Math.abs(wrapLongitude(lon - (west + east) / 2));
  return fade(Math.max(south - lat, lat - north)) * fade(fromMiddle - (east - west) / 2);
}

/** Where a network fitted inside `box` counts in full. */
export function boxesServed(box: Bbox): Bbox[] {
  const centre = { lat: (box[1] + box[3]) / 2, lon: (box[0] + box[2]) / 2 };
  return shareIn(SOUTHERN_AFRICA, centre) === 1 ? [box, SOUTHERN_AFRICA] : [box];
}

/** How much the network counts at each place, from 0 to 1. */
export function shareOf(network: FittedNetwork): (place: Position) => number {
  if (network.area === 'globe') return () => 1;
  const boxes = boxesServed(network.area ?? boxFromInputs(network));
  return (place) => boxes.reduce((most, box) => Math.max(most, shareIn(box, place)), 0);
}
