import { contours } from 'd3-contour';

/** In cells from the north-west corner: the first cell's centre is [0.5, 0.5]. */
export type Line = [x: number, y: number][];

/** About `count` round values strictly between the least and the greatest; none for a constant field. */
export function roundLevels(values: Float32Array, count: number = 10): number[] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  // A span of a few Float32 steps is rounding, not structure.
  if (!(greatest - least > 1e-5 * Math.max(Math.abs(least), Math.abs(greatest)))) return [];
  const rough = (greatest - least) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * 1.5 * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: 2 * count }, (_, i) => Number(((first + i) * step).toPrecision(12))).filter(
    (level) => level > least && level < greatest,
  );
}

/**
 * Where a raster crosses a level, linearly between cell centres. d3 closes its rings along the raster's
 * edge and around masked cells; those stretches are no contour, so the rings are cut there.
 */
export function isolines(values: Float32Array, columns: number, level: number): Line[] {
  const rows = values.length / columns;
  const at = (column: number, row: number): number =>
    column < 0 || column >= columns || row < 0 || row >= rows ? NaN : values[row * columns + column];

  // Unsmoothed, each vertex is the middle of the side that two cells share.
  const crossing = ([x, y]: number[]): Line[number] | null => {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const [dx, dy] = x === column ? [1, 0] : [0, 1];
    const before = at(column - dx, row - dy);
    const shift = (level - before) / (at(column, row) - before) - 0.5;
    return Number.isNaN(shift) ? null : [x + dx * shift, y + dy * shift];
  };

  const tracer = contours().size([columns, rows]).smooth(false);
  const lines: Line[] = [];
  for (const ring of tracer.contour(values as unknown as number[], level).coordinates.flat()) {
    const points = ring.map(crossing);
    const cut = points.indexOf(null);
    let line: Line = [];
    // A ring's last point repeats its first. Starting at a cut keeps the line through that point whole.
    for (const point of cut < 0
      ? [...points, null]
      : [...points.slice(cut, -1), ...points.slice(0, cut + 1)]) {
      const last = line.at(-1);
      if (point === null) {
        if (line.length > 1) lines.push(line);
        line = [];
      } else if (point[0] !== last?.[0] || point[1] !== last[1]) line.push(point);
    }
  }
  return lines;
}
