// Contours in degrees as RFC 7946 wants them: longitudes from -180 to 180, and cut at the date line.
import type { GridGeometry } from '../../shared/raster/grid.js';
import { isolines, type Line } from '../../shared/raster/isolines.js';

const round = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;

/** The first column again in the east, so that lines round the globe have no gap between the last and the first. */
function closedRound(values: Float32Array, columns: number): Float32Array {
  const closed = new Float32Array((values.length / columns) * (columns + 1));
  for (let from = 0, to = 0; from < values.length; from += columns, to += columns + 1) {
    closed.set(values.subarray(from, from + columns), to);
    closed[to + columns] = values[from];
  }
  return closed;
}

/** A line whose longitudes run on past 180, as pieces that each lie within one turn. */
function cutAtDateLine(line: Line): Line[] {
  const pieces: Line[] = [];
  let current = NaN;
  function extend(from: Line[number], to: Line[number]): void {
    const turn = Math.floor(((from[0] + to[0]) / 2 + 180) / 360);
    const [start, end] = [from, to].map(([lon, lat]): Line[number] => [round(lon - 360 * turn), round(lat)]);
    if (start[0] === end[0] && start[1] === end[1]) return;
    if (turn !== current) pieces.push([start]);
    pieces.at(-1)!.push(end);
    current = turn;
  }
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const dateLine = 360 * Math.round(((from[0] + to[0]) / 2 - 180) / 360) + 180;
    const share = (dateLine - from[0]) / (to[0] - from[0]);
    if (share > 0 && share < 1) {
      const crossing: Line[number] = [dateLine, from[1] + share * (to[1] - from[1])];
      extend(from, crossing);
      extend(crossing, to);
    } else extend(from, to);
  }
  return pieces;
}

export function contourLines(
  values: Float32Array,
  { bbox, step, columns }: GridGeometry,
  level: number,
): Line[] {
  const isRound = Math.abs(columns * step - 360) < 1e-6;
  const lines = isRound
    ? isolines(closedRound(values, columns), columns + 1, level)
    : isolines(values, columns, level);
  return lines.flatMap((line) =>
    cutAtDateLine(line.map(([x, y]) => [bbox[0] + x * step, bbox[3] - y * step])),
  );
}
