// The two lines that order the ionosphere: that between day and night, and the dip equator.
import { geoCircle, least } from 'd3';
import { RADIANS } from '../../shared/angles.js';
import { subsolarPoint } from '../../shared/fields/sun.js';
import type { Position } from '../../shared/raster/grid.js';
import { isolines } from '../../shared/raster/isolines.js';
import type { FieldLattice } from '../../shared/raster/lattice.js';
import { memo } from '../state/memo.js';
import { onEarth } from '../state/viewport.js';
import { haloText, strokeDashed } from './pens.js';
import { pathThrough, type Projection } from './projection.js';
import { FONT } from './theme.js';

type Context = CanvasRenderingContext2D;

const LABEL = { font: `600 11px ${FONT}`, textBaseline: 'middle', textAlign: 'center' };

/** The longitudes at a latitude where the Sun is on the horizon; NaN in polar day and night. */
export function nightSpan(time: number, lat: number): [dusk: number, dawn: number] {
  const sun = subsolarPoint(time);
  const half = Math.acos(Math.tan(lat * RADIANS) * Math.tan(sun.lat * RADIANS)) / RADIANS;
  return [sun.lon + 180 - half, sun.lon + 180 + half];
}

const terminatorOf = memo((time: number): Position[] => {
  const sun = subsolarPoint(time);
  const [ring] = geoCircle().center([sun.lon, sun.lat]).radius(90).precision(1.5)().coordinates;
  return ring.map(([lon, lat]) => ({ lat, lon }));
});

export function paintTerminator(context: Context, projection: Projection, time: number): void {
  strokeDashed(context, pathThrough(terminatorOf(time), projection), '#ffd98a', [7, 5]);
  const [, south, , north] = onEarth(projection.area);
  const lat = north - 0.25 * (north - south);
  Object.assign(context, LABEL);
  nightSpan(time, lat).forEach((lon, dawn) => {
    const [x, y] = projection.point({ lat, lon });
    (dawn ? ['night', 'day'] : ['day', 'night']).forEach((side, i) =>
      haloText(context, side, x + (i ? 24 : -24), y, '#ffe9b8'),
    );
  });
}

const dipEquatorOf = memo(({ west, north, step, columns, planes }: FieldLattice): Position[][] =>
  isolines(Float32Array.from(planes.dip), columns, 0).map((line) =>
    line.map(([column, row]) => ({ lat: north - (row - 0.5) * step, lon: west + (column - 0.5) * step })),
  ),
);

/** Where the field is level at the F2 peak, on the map's own date. */
export function paintDipEquator(context: Context, projection: Projection, lattice: FieldLattice): void {
  const lines = dipEquatorOf(lattice);
  for (const line of lines) strokeDashed(context, pathThrough(line, projection), '#fff', [2, 3]);
  const at = least(lines.flat().map(projection.point), ([x]) => Math.abs(x - 0.85 * projection.width));
  Object.assign(context, LABEL);
  if (at) haloText(context, 'dip equator', at[0], at[1] - 12, '#fff');
}
