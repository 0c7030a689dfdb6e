// Numbers as they are typed in a URL, a flag or a form.
import { ParameterError } from './errors.js';
import { type Bbox, wrapLongitude } from './raster/grid.js';

/** km. */
export const MAX_ALTITUDE = 40_000;
export const MAX_PROFILE_ALTITUDES = 50_000;

/** Unlike `Number`, this refuses an empty string and hexadecimal. */
export function readNumber(text: string): number {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

export function readNumbers(text: string, separator: string, parameter: string): number[] {
  return text.split(separator).map((part) => {
    const value = readNumber(part);
    if (!Number.isFinite(value)) throw new ParameterError(`${parameter}: "${part}" is not a number`);
    return value;
  });
}

/** Reads `450,800`, where an item may also be `first:last:step`. */
export function parseAltitudes(text: string, most: number = MAX_PROFILE_ALTITUDES): number[] {
  const altitudes: number[] = [];
  for (const item of text.split(',')) {
    const parts = readNumbers(item, ':', 'altitudes');
    const [first, last = first, step = 1] = parts;
    if (parts.length === 2 || parts.length > 3 || step <= 0 || last < first) {
      throw new ParameterError(
        `altitudes: "${item}" is not a rising range first:last:step, such as 300:1000:50`,
      );
    }
    if (first < 0 || last > MAX_ALTITUDE) {
      throw new ParameterError(`altitudes: "${item}" is outside 0 to ${MAX_ALTITUDE} km`);
    }
    const count = Math.floor((last - first) / step + 1e-9) + 1;
    if (altitudes.length + count > most)
      throw new ParameterError(`altitudes: more than the limit of ${most}`);
    for (let i = 0; i < count; i++) altitudes.push(Number((first + i * step).toFixed(9)));
  }
  return altitudes;
}

export function parseBbox(text: string): Bbox {
  const edges = readNumbers(text, ',', 'bbox');
  if (edges.length !== 4)
    throw new ParameterError(`bbox: "${text}" is not four numbers west,south,east,north`);
  const [west, south, east, north] = edges;
  if (south < -90 || north > 90) throw new ParameterError(`bbox: "${text}" has a latitude outside -90 to 90`);
  const start = wrapLongitude(west);
  // Wrapping would close a whole turn up, and make the date line a west edge.
  if (east - west >= 360) return [start, south, start + east - west, north];
  const end = wrapLongitude(east);
  return [start, south, end === -180 && start > end ? 180 : end, north];
}
