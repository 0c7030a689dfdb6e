import { range, ticks } from 'd3';
import { wrapLongitude, type Bbox } from '../../shared/raster/grid.js';
import { subsolarPoint } from '../../shared/fields/sun.js';
import { latitudeText, longitudeText } from '../text/quantities.js';
import { BASEMAP_AREA, type Basemap } from './basemap.js';
import type { Projection } from './projection.js';
import { FONT, type MapTheme } from './theme.js';
import { RADIANS } from '../../shared/angles.js';

type Context = CanvasRenderingContext2D;

/** Leaves out points within a pixel of the last, which is most of them at the opening zoom. */
function pathOf(lines: number[][], { x, y }: Projection): Path2D {
  const path = new Path2D();
  for (const line of lines) {
    let [lastX, lastY] = [x(line[0]), y(line[1])];
    path.moveTo(lastX, lastY);
    for (let i = 2; i < line.length; i += 2) {
      const [nextX, nextY] = [x(line[i]), y(line[i + 1])];
      if (Math.abs(nextX - lastX) + Math.abs(nextY - lastY) < 1.2 && i + 2 < line.length) continue;
      path.lineTo((lastX = nextX), (lastY = nextY));
    }
  }
  return path;
}

/** The stretches of the lines that lie in or next to an area. A wide stroke costs as much out of sight. */
function within(lines: number[][], [west, south, east, north]: Bbox): number[][] {
  const stretches: number[][] = [];
  for (const line of lines) {
    let start = -1;
    for (let i = 0; i <= line.length; i += 2) {
      const inside =
        line[i] > west - 1 && line[i] < east + 1 && line[i + 1] > south - 1 && line[i + 1] < north + 1;
      if (inside && start < 0) start = Math.max(0, i - 2);
      if (inside || start < 0) continue;
      stretches.push(line.slice(start, i + 2));
      start = -1;
    }
  }
  return stretches;
}

function stroke(context: Context, path: Path2D, colour: string, width: number): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'bevel' }).stroke(path);
}

export function haloText(
  context: Context,
  text: string,
  x: number,
  y: number,
  ink: string,
  halo: string,
): void {
  Object.assign(context, { fillStyle: ink, strokeStyle: halo, lineWidth: 3, lineJoin: 'round' });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
}

export function paintLand(context: Context, projection: Projection, basemap: Basemap, theme: MapTheme): void {
  context.fillStyle = theme.sea;
  context.fillRect(0, 0, projection.width, projection.height);
  const land = pathOf(basemap.land, projection);
  context.fillStyle = theme.land;
  context.fill(land, 'evenodd');
  land.addPath(pathOf(basemap.borders, projection));
  stroke(context, land, theme.line, 0.7);
}

/** Coasts and borders over the raster, and degrees around its edge. */
export function paintOutlines(
  context: Context,
  projection: Projection,
  basemap: Basemap,
  [west, south, east, north]: Bbox,
  theme: MapTheme,
): void {
  const { x, y, width, height } = projection;
  context.save();
  context.beginPath();
  context.rect(x(west), y(north), x(east) - x(west), y(south) - y(north));
  context.clip();
  for (const [lines, weight] of [
    [basemap.borders, 0.9],
    [basemap.land, 1.4],
  ] as const) {
    const path = pathOf(within(lines, [west, south, east, north]), projection);
    stroke(context, path, `rgba(255, 255, 255, ${0.22 * weight})`, weight + 1.6);
    stroke(context, path, 'rgba(12, 16, 22, 0.85)', weight);
  }
  context.restore();

  Object.assign(context, { font: `11px ${FONT}`, textBaseline: 'middle', textAlign: 'center' });
  const spaced = (from: number, to: number, pixels: number): number[] =>
    ticks(from, to, Math.min(to - from, Math.abs(pixels) / 110)).filter(Number.isInteger);
  const [left, bottom] = [Math.max(x(west), 0), Math.min(y(south), height)];
  const [textX, textY] = [Math.max(left - 20, 18), Math.min(bottom + 12, height - 9)];
  const inks = (onRaster: boolean): [string, string] =>
    onRaster ? ['#fff', 'rgba(12, 16, 22, 0.45)'] : [theme.label, 'transparent'];
  for (const lon of spaced(west, east, x(east) - x(west))) {
    if (x(lon) > 16 && x(lon) < width - 16)
      haloText(context, longitudeText(lon, 0), x(lon), textY, ...inks(textY < y(south)));
  }
  for (const lat of spaced(south, north, y(south) - y(north))) {
    if (y(lat) < textY - 14) haloText(context, latitudeText(lat, 0), textX, y(lat), ...inks(textX > x(west)));
  }
}

/** Degrees of longitude from local midnight to where the Sun is on the horizon. */
function halfNight(lat: number, declination: number): number {
  return Math.acos(Math.tan(lat * RADIANS) * Math.tan(declination * RADIANS)) / RADIANS;
}

/** The longitudes of dusk and of dawn at a latitude, for the night whose middle is nearest the region. */
export function nightSpan(time: number, lat: number): [dusk: number, dawn: number] {
  const sun = subsolarPoint(time);
  const middle = (BASEMAP_AREA[0] + BASEMAP_AREA[2]) / 2;
  const midnight = wrapLongitude(sun.lon + 180 - middle) + middle;
  return [midnight - halfNight(lat, sun.lat), midnight + halfNight(lat, sun.lat)];
}

function nightOutline({ x, y }: Projection, time: number): Path2D {
  const lats = range(-65, 66);
  const spans = lats.map((lat) => nightSpan(time, lat));
  const path = new Path2D();
  for (const turn of [-360, 0, 360]) {
    const night = new Path2D();
    lats.forEach((lat, i) => night.lineTo(x(spans[i][0] + turn), y(lat)));
    for (let i = lats.length - 1; i >= 0; i--) night.lineTo(x(spans[i][1] + turn), y(lats[i]));
    path.addPath(night);
  }
  return path;
}

/** It goes under the raster, whose colours must stay those of the legend. */
export function paintNight(context: Context, projection: Projection, time: number, theme: MapTheme): void {
  context.fillStyle = theme.night;
  context.fill(nightOutline(projection, time));
}

export function paintTerminator(context: Context, projection: Projection, time: number, bbox: Bbox): void {
  const outline = nightOutline(projection, time);
  stroke(context, outline, 'rgba(12, 16, 22, 0.55)', 3);
  context.setLineDash([7, 5]);
  stroke(context, outline, '#ffd98a', 1.6);
  context.setLineDash([]);
  const lat = bbox[3] - 0.05 * (bbox[3] - bbox[1]);
  Object.assign(context, { font: `600 11px ${FONT}`, textBaseline: 'middle', textAlign: 'center' });
  nightSpan(time, lat).forEach((lon, dawn) => {
    (dawn ? ['night', 'day'] : ['day', 'night']).forEach((side, i) => {
      const at = projection.x(lon) + (i ? 24 : -24);
      haloText(context, side, at, projection.y(lat), '#ffe9b8', 'rgba(12, 16, 22, 0.75)');
    });
  });
}
