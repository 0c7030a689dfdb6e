import { range } from 'd3';
import { wrapLongitude } from '../../shared/raster/grid.js';
import { onEarth } from '../state/viewport.js';
import { latitudeText, longitudeText } from '../text/quantities.js';
import type { BasemapTile } from './basemap.js';
import { haloText, stroke } from './pens.js';
import type { Projection } from './projection.js';
import { FONT, type MapTheme } from './theme.js';

type Context = CanvasRenderingContext2D;

/** Degrees between the labels along an edge: the first that leaves them room. */
const LABEL_STEPS = [0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 90];

/** Leaves out what is out of sight, which costs as much to stroke, and points within a pixel of the last. */
function pathOf(lines: number[][], { x, y, scale, width, height, turns }: Projection): Path2D {
  const path = new Path2D();
  const unit = scale / 100;
  for (const turn of turns(-180, 180)) {
    for (const line of lines) {
      let [nextX, nextY] = [x(turn) + line[0] * unit, y(0) - line[1] * unit];
      let [lastX, lastY, penDown] = [nextX, nextY, false];
      for (let i = 2; i < line.length; i += 2) {
        nextX += line[i] * unit;
        nextY -= line[i + 1] * unit;
        if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < 1.5 && i + 2 < line.length) continue;
        const seen =
          Math.max(lastX, nextX) > 0 &&
          Math.min(lastX, nextX) < width &&
          Math.max(lastY, nextY) > 0 &&
          Math.min(lastY, nextY) < height;
        if (seen && !penDown) path.moveTo(lastX, lastY);
        if (seen) path.lineTo(nextX, nextY);
        [lastX, lastY, penDown] = [nextX, nextY, seen];
      }
    }
  }
  return path;
}

/** Keeps what is painted next on the Earth, where the window is larger than that. */
export function clipToEarth(context: Context, { area, x, y }: Projection): void {
  const [west, south, east, north] = onEarth(area);
  context.beginPath();
  context.rect(x(west), y(north), x(east) - x(west), y(south) - y(north));
  context.clip();
}

/** Coasts and borders, dark with a light edge so that they show on any colour. */
export function paintOutlines(context: Context, projection: Projection, tiles: BasemapTile[]): void {
  for (const [kind, width] of [
    ['borders', projection.scale < 7 ? 0.4 : 0.8],
    ['coasts', 1.35],
  ] as const) {
    const lines = tiles.flatMap((tile) => tile[kind]);
    const path = pathOf(lines, projection);
    stroke(context, path, `rgba(255, 255, 255, ${0.3 * width})`, width + 2);
    stroke(context, path, 'rgba(12, 16, 22, 0.9)', width);
  }
}

/** Degrees along the bottom and the right of the map: beside the Earth where there is room, else on it. */
export function paintDegrees(context: Context, projection: Projection, theme: MapTheme): void {
  const { x, y, width, height, scale } = projection;
  const [west, south, east, north] = onEarth(projection.area);
  const step = LABEL_STEPS.find((degrees) => degrees * scale > 70) ?? 90;
  const decimals = step < 1 ? 2 : 0;
  const multiples = (from: number, to: number): number[] => range(Math.ceil(from / step) * step, to, step);
  const [textX, textY] = [Math.min(x(east) + 34, width - 4), Math.min(y(south) + 9, height - 9)];
  const inks = (onEarthItself: boolean): [string, string] =>
    onEarthItself ? ['#fff', 'rgba(12, 16, 22, 0.6)'] : [theme.label, 'transparent'];
  Object.assign(context, { font: `11px ${FONT}`, textBaseline: 'middle', textAlign: 'center' });
  for (const lon of multiples(west + 20 / scale, east - 20 / scale))
    haloText(
      context,
      longitudeText(wrapLongitude(lon), decimals),
      x(lon),
      textY,
      ...inks(textY < y(south) + 5),
    );
  context.textAlign = 'right';
  for (const lat of multiples(south + 24 / scale, north - 8 / scale))
    haloText(context, latitudeText(lat, decimals), textX, y(lat), ...inks(textX < x(east) + 26));
}
