// From the camera to what is in view, and from that to the grid that is mapped. Areas here have east
// greater than west, so over the date line one of the two passes 180.
import {
  widthOf,
  wrapLongitude,
  type Bbox,
  type GridGeometry,
  type Position,
} from '../../shared/raster/grid.js';

export interface Camera extends Position {
  zoom: number;
}

/** CSS pixels. */
export interface Size {
  width: number;
  height: number;
}

export const AFRICA: Bbox = [-20, -37, 55, 39];
export const ZOOM_LIMITS = [0, 10] as const;

/** Pixels left around an area that is fitted to the window. */
const MARGIN = 18;
/** Degrees. */
const STEPS = [0.02, 0.05, 0.1, 0.125, 0.2, 0.25, 0.5, 1, 1.5];
/** Past this many cells a drag of the altitude would lag. */
const MAX_DRAWN_CELLS = 30_000;
/** The mapped area grows to whole multiples of this many cells, so that a nudge asks for nothing new. */
const SNAP = 4;

/** Pixels a degree. The zoom is that of web maps: at 0 the equator is 256 pixels long. */
export function scaleAt(zoom: number): number {
  return (256 * 2 ** zoom) / 360;
}

/** As the API takes it: west is greater than east across the date line. */
export function wrappedBbox([west, south, east, north]: Bbox): Bbox {
  if (east - west >= 360) return [-180, south, 180, north];
  const tidy = (degrees: number): number => Number(degrees.toFixed(6));
  return [tidy(wrapLongitude(west)), south, tidy(-wrapLongitude(-east)), north];
}

export function fittedCamera(bbox: Bbox, { width, height }: Size): Camera {
  const [west, south, , north] = bbox;
  const east = west + widthOf(bbox);
  const room = (pixels: number): number => Math.max(1, pixels - 2 * MARGIN);
  const zoom = Math.log2(Math.min(room(width) / (east - west), room(height) / (north - south)) / scaleAt(0));
  return {
    lat: (south + north) / 2,
    lon: wrapLongitude((west + east) / 2),
    zoom: Math.max(ZOOM_LIMITS[0], Math.min(ZOOM_LIMITS[1], zoom)),
  };
}

/** The part of an area that is on Earth, with no place twice. */
export function onEarth([west, south, east, north]: Bbox): Bbox {
  const spare = Math.max(0, east - west - 360) / 2;
  return [west + spare, Math.max(-90, south), east - spare, Math.min(90, north)];
}

export function areaInView({ lat, lon, zoom }: Camera, { width, height }: Size): Bbox {
  const [across, up] = [width, height].map((pixels) => Math.max(1, pixels) / 2 / scaleAt(zoom));
  return onEarth([lon - across, lat - up, lon + across, lat + up]);
}

/** An area grown to whole multiples of so many degrees. */
export function snapped([west, south, east, north]: Bbox, unit: number): Bbox {
  const down = (degrees: number): number => Number((Math.floor(degrees / unit + 1e-9) * unit).toFixed(6));
  const up = (degrees: number): number => 0 - down(-degrees);
  const [bottom, top] = [Math.max(-90, down(south)), Math.min(90, up(north))];
  const turn = Math.round((wrapLongitude(down(west)) - down(west)) / 360) * 360;
  return up(east) - down(west) >= 360
    ? [-180, bottom, 180, top]
    : [down(west + turn), bottom, up(east + turn), top];
}

/** The finest grid over an area that can be drawn at once, with no step under `finest`. */
export function gridOver(area: Bbox, finest: number): GridGeometry {
  const squareDegrees = (area[2] - area[0]) * (area[3] - area[1]);
  const suits = (step: number): boolean => step >= finest && squareDegrees / step ** 2 <= MAX_DRAWN_CELLS;
  const step = STEPS.find(suits) ?? STEPS.at(-1)!;
  const bbox = snapped(area, SNAP * step);
  return {
    bbox,
    step,
    columns: Math.round((bbox[2] - bbox[0]) / step),
    rows: Math.round((bbox[3] - bbox[1]) / step),
  };
}
