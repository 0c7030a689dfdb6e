import { range } from 'd3';
import { longitudeNear, type Bbox, type Position } from '../../shared/raster/grid.js';

export type Point = [x: number, y: number];

/** Plate carrée, which reaches the poles, onto a canvas of this size in CSS pixels. */
export interface Projection {
  area: Bbox;
  width: number;
  height: number;
  /** Pixels a degree. */
  scale: number;
  /** Linear: a longitude a whole turn on lies a whole world to the right. */
  x(lon: number): number;
  y(lat: number): number;
  /** A place in the turn that is in view. */
  point(place: Position): Point;
  /** The multiples of 360° that bring some of a span of longitude into view. */
  turns(west: number, east: number): number[];
}

/** The projection that lays an area across `width` pixels. */
export function projectionOf(area: Bbox, width: number): Projection {
  const [west, south, east, north] = area;
  const scale = width / (east - west);
  const x = (lon: number): number => (lon - west) * scale;
  const y = (lat: number): number => (north - lat) * scale;
  return {
    area,
    width,
    height: y(south),
    scale,
    x,
    y,
    point: ({ lat, lon }) => [x(longitudeNear(lon, (west + east) / 2)), y(lat)],
    turns: (from, to) => range(360 * Math.floor((west - to) / 360 + 1), east - from, 360),
  };
}

/** Longitudes that run on over the date line instead of jumping back. */
export function unwrapped(places: Position[]): Position[] {
  let last = places[0]?.lon;
  return places.map(({ lat, lon }) => ({ lat, lon: (last = longitudeNear(lon, last)) }));
}

/** A line through places, in every turn that is in view. */
export function pathThrough(
  places: Position[],
  { x, y, turns }: Projection,
  closed: boolean = false,
): Path2D {
  const line = unwrapped(places);
  const lons = line.map(({ lon }) => lon);
  const path = new Path2D();
  for (const turn of turns(Math.min(...lons), Math.max(...lons))) {
    line.forEach(({ lat, lon }, i) => path[i === 0 ? 'moveTo' : 'lineTo'](x(lon + turn), y(lat)));
    if (closed) path.closePath();
  }
  return path;
}
