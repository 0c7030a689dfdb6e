import { tickFormat, ticks } from 'd3';
import { isolines } from '../../shared/raster/isolines.js';
import { memo } from '../state/memo.js';
import type { Decoration } from '../state/view.js';
import { onEarth } from '../state/viewport.js';
import { dotRadii } from './certainty.js';
import { colourAt, colouredImage, inkOn } from './colour-scale.js';
import { paintDipEquator, paintTerminator } from './paint-guides.js';
import { haloText } from './pens.js';
import { cellAt, type Picture } from './picture.js';
import type { Point, Projection } from './projection.js';
import { FONT, type MapTheme } from './theme.js';

type Context = CanvasRenderingContext2D;

const CONTOURS = 9;
const DOT_SPACING = 14;
const LABEL_SPACING = 90;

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

function hatching(context: Context, theme: MapTheme): CanvasPattern {
  const tile = Object.assign(document.createElement('canvas'), { width: 8, height: 8 }).getContext('2d')!;
  Object.assign(tile, { fillStyle: theme.mask, strokeStyle: theme.hatch }).fillRect(0, 0, 8, 8);
  tile.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
  return context.createPattern(tile.canvas, 'repeat')!;
}

function paintCells(context: Context, projection: Projection, picture: Picture, theme: MapTheme): void {
  const { x, y, turns } = projection;
  const [west, south, east, north] = picture.geometry.bbox;
  const masked = picture.values.includes(NaN);
  if (masked) context.fillStyle = hatching(context, theme);
  for (const turn of turns(west, east)) {
    const [left, right] = [west, east].map((lon) => Math.round(x(lon + turn)));
    const box = [left, y(north), right - left, y(south) - y(north)] as const;
    if (masked) context.fillRect(...box);
    context.drawImage(imageOf(picture), ...box);
  }
}

/** Dots, not a veil: between them the colours stay those of the legend. */
function paintDots(context: Context, { area, scale, width, height }: Projection, picture: Picture): void {
  const { geometry, values, range, palette } = picture;
  const radiusAt = dotRadii(picture);
  const inks = Array.from({ length: 16 }, (_, shade) => inkOn(colourAt(shade + 0.5, [0, 16], palette)));
  let ink = '';
  context.globalAlpha = 0.38;
  for (let top = DOT_SPACING / 2, line = 0; top < height; top += DOT_SPACING - 2, line++) {
    for (let left = 4 + (line % 2) * (DOT_SPACING / 2); left < width; left += DOT_SPACING) {
      const cell = cellAt(geometry, { lat: area[3] - top / scale, lon: area[0] + left / scale });
      const radius = cell ? radiusAt(cell[0], cell[1]) : 0;
      if (!cell || radius === 0) continue;
      const share = (values[cell[0] * geometry.columns + cell[1]] - range[0]) / (range[1] - range[0]);
      const wanted = inks[Math.max(0, Math.min(inks.length - 1, Math.floor(share * inks.length)))];
      if (!wanted) continue;
      if (wanted !== ink) context.fillStyle = ink = wanted;
      context.fillRect(left + 0.5 - radius, top + 0.5 - radius, 2 * radius, 2 * radius);
    }
  }
  context.globalAlpha = 1;
}

function paintContours(
  context: Context,
  { area, x, y, turns }: Projection,
  picture: Picture,
  avoid: Point[],
): void {
  const { bbox, step } = picture.geometry;
  const [west, south, east, north] = onEarth(area);
  const [left, right, top, bottom] = [x(west) + 18, x(east) - 52, y(north) + 12, y(south) - 28];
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
  Object.assign(context, { globalAlpha: 0.4, lineWidth: 0.9 });
  for (const { level, lines } of contoursOf(picture)) {
    const colour = colourAt(level, picture.range, picture.palette);
    const text = format(level / unit);
    context.beginPath();
    const copies = turns(bbox[0], bbox[2]).flatMap((turn) =>
      lines.map((line) =>
        line.map(([column, row]): Point => [x(bbox[0] + turn + column * step), y(bbox[3] - row * step)]),
      ),
    );
    for (const points of copies) {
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
  const { time, lattice } = picture.fields;
  paintCells(context, projection, picture, theme);
  if (!hide.includes('dots')) paintDots(context, projection, picture);
  if (!hide.includes('contours')) paintContours(context, projection, picture, avoid);
  if (!hide.includes('night')) paintTerminator(context, projection, Date.parse(time));
  if (!hide.includes('equator')) paintDipEquator(context, projection, lattice);
}
