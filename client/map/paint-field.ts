import { tickFormat, ticks } from 'd3';
import type { GridGeometry } from '../../shared/raster/grid.js';
import { sampleLattice, type FieldLattice } from '../../shared/raster/lattice.js';
import { isolines } from '../../shared/raster/isolines.js';
import { memo } from '../state/memo.js';
import type { Decoration } from '../state/view.js';
import { dotRadius, doubtOf, type Doubt } from './certainty.js';
import { colourAt, colouredImage, inkOn } from './colour-scale.js';
import { haloText, paintNight, paintTerminator } from './paint-geography.js';
import type { Picture } from './picture.js';
import type { Projection } from './projection.js';
import { FONT, type MapTheme } from './theme.js';

type Context = CanvasRenderingContext2D;
type Point = [number, number];

const CONTOURS = 9;
const DOT_SPACING = 13;
const LABEL_SPACING = 52;

const imageOf = memo(({ values, geometry, range, palette }: Picture) =>
  colouredImage(values, geometry.columns, range, palette),
);

/** In cells from the north-west corner. The fields are smooth, so every second cell is enough to trace them. */
const contoursOf = memo(({ values, geometry, range, extent }: Picture) => {
  const [columns, rows] = [Math.ceil(geometry.columns / 2), Math.ceil(geometry.rows / 2)];
  const thinned = new Float32Array(columns * rows);
  for (let i = 0; i < thinned.length; i++) {
    thinned[i] = values[2 * (Math.floor(i / columns) * geometry.columns + (i % columns))];
  }
  return ticks(...range, CONTOURS)
    .filter((level) => extent && level > extent[0] && level < extent[1])
    .map((level) => ({
      level,
      lines: isolines(thinned, columns, level).map((line) =>
        line.map(([x, y]) => [2 * x - 0.5, 2 * y - 0.5]),
      ),
    }));
});

/** The dots in the window. They stay as they are while the altitude is dragged. */
const dotsOf = memo(
  ({ x, y, width, height }: Projection, geometry: GridGeometry, lattice: FieldLattice, doubt: Doubt) => {
    const { bbox, step, columns, rows } = geometry;
    const stride = DOT_SPACING / (x(bbox[0] + step) - x(bbox[0]));
    const dots: { left: number; top: number; radius: number; cell: number }[] = [];
    for (let row = stride / 2, line = 0; row < rows; row += stride * 0.76, line++) {
      const lat = bbox[3] - row * step;
      const top = y(lat);
      if (top < 0 || top > height) continue;
      for (let column = stride * (line % 2 ? 0.8 : 0.3); column < columns; column += stride) {
        const lon = bbox[0] + column * step;
        const left = x(lon);
        const radius = left < 0 || left > width ? 0 : dotRadius(doubt, sampleLattice(lattice, { lat, lon }));
        if (radius > 0)
          dots.push({ left, top, radius, cell: Math.floor(row) * columns + Math.floor(column) });
      }
    }
    return dots;
  },
);

function hatching(context: Context, theme: MapTheme): CanvasPattern {
  const tile = Object.assign(document.createElement('canvas'), { width: 8, height: 8 }).getContext('2d')!;
  Object.assign(tile, { fillStyle: theme.mask, strokeStyle: theme.hatch }).fillRect(0, 0, 8, 8);
  tile.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
  return context.createPattern(tile.canvas, 'repeat')!;
}

/** Rows are evenly spaced in latitude but not on a Mercator map, so each is drawn at its own place. */
function paintCells(context: Context, { x, y, height }: Projection, picture: Picture, theme: MapTheme): void {
  const { bbox, step, columns, rows } = picture.geometry;
  const [left, right] = [Math.round(x(bbox[0])), Math.round(x(bbox[2]))];
  const edge = (row: number): number => Math.round(y(bbox[3] - row * step));
  if (picture.values.includes(NaN)) {
    context.fillStyle = hatching(context, theme);
    context.fillRect(left, edge(0), right - left, edge(rows) - edge(0));
  }
  const image = imageOf(picture);
  context.imageSmoothingEnabled = false;
  for (let row = 0; row < rows; row++) {
    const [top, bottom] = [edge(row), edge(row + 1)];
    if (bottom > 0 && top < height)
      context.drawImage(image, 0, row, columns, 1, left, top, right - left, bottom - top);
  }
}

/** Dots, not a veil: between them the colours stay those of the legend. */
function paintDots(context: Context, projection: Projection, picture: Picture): void {
  const { geometry, values, range, palette, fields, layer } = picture;
  const dots = dotsOf(projection, geometry, fields.lattice, doubtOf(layer));
  const middle = (range[0] + range[1]) / 2;
  range.forEach((end, high) => {
    Object.assign(context, { globalAlpha: 0.4, fillStyle: inkOn(colourAt(end, range, palette)) });
    for (const { left, top, radius, cell } of dots) {
      if (high ? values[cell] >= middle : values[cell] < middle)
        context.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
    }
  });
  context.globalAlpha = 1;
}

function paintContours(
  context: Context,
  { x, y, width, height }: Projection,
  picture: Picture,
  avoid: Point[],
): void {
  const { bbox, step } = picture.geometry;
  const [left, right] = [Math.max(0, x(bbox[0])) + 18, Math.min(width, x(bbox[2])) - 18];
  const [top, bottom] = [Math.max(0, y(bbox[3])) + 12, Math.min(height, y(bbox[1])) - 12];
  const labels: { at: Point; text: string; colour: string }[] = [];
  const isFree = ([px, py]: Point): boolean =>
    px > left &&
    px < right &&
    py > top &&
    py < bottom &&
    labels.every(({ at }) => Math.hypot(at[0] - px, at[1] - py) > LABEL_SPACING) &&
    avoid.every((at) => Math.hypot(at[0] - px, at[1] - py) > 22);

  const unit = 10 ** picture.exponent;
  const format = tickFormat(picture.range[0] / unit, picture.range[1] / unit, CONTOURS, 'f');
  Object.assign(context, { globalAlpha: 0.5, lineWidth: 0.9 });
  for (const { level, lines } of contoursOf(picture)) {
    const colour = colourAt(level, picture.range, picture.palette);
    const text = format(level / unit);
    context.beginPath();
    for (const line of lines) {
      const points = line.map(([column, row]): Point => [
        x(bbox[0] + column * step),
        y(bbox[3] - row * step),
      ]);
      context.moveTo(...points[0]);
      for (const point of points) context.lineTo(...point);
      const start = Math.floor(points.length * 0.25);
      const at = points.length > 10 && [...points.slice(start), ...points.slice(0, start)].find(isFree);
      if (at) labels.push({ at, text, colour });
    }
    Object.assign(context, { strokeStyle: inkOn(colour) }).stroke();
  }
  Object.assign(context, {
    globalAlpha: 1,
    font: `600 11px ${FONT}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  for (const { at, text, colour } of labels) haloText(context, text, ...at, inkOn(colour), colour);
}

/** The raster and what is drawn with it. Contour labels keep clear of the `avoid` pixels. */
export function paintField(
  context: Context,
  projection: Projection,
  picture: Picture,
  hide: Decoration[],
  theme: MapTheme,
  avoid: Point[],
): void {
  const time = Date.parse(picture.fields.time);
  if (!hide.includes('night')) paintNight(context, projection, time, theme);
  paintCells(context, projection, picture, theme);
  if (!hide.includes('dots')) paintDots(context, projection, picture);
  if (!hide.includes('contours')) paintContours(context, projection, picture, avoid);
  if (!hide.includes('night')) paintTerminator(context, projection, time, picture.geometry.bbox);
}
