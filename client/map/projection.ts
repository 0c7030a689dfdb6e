import type { Bbox } from '../../shared/raster/grid.js';

/** Web Mercator onto a canvas of this size, in CSS pixels. */
export interface Projection {
  width: number;
  height: number;
  x(lon: number): number;
  y(lat: number): number;
}

/** Degrees of longitude that are as long on the map as the way from the equator to this latitude. */
function northing(lat: number): number {
  return (Math.asinh(Math.tan((lat * Math.PI) / 180)) * 180) / Math.PI;
}

/** The projection that lays an area across `width` pixels. */
export function projectionOf([west, south, east, north]: Bbox, width: number): Projection {
  const scale = width / (east - west);
  const top = northing(north);
  return {
    width,
    height: (top - northing(south)) * scale,
    x: (lon) => (lon - west) * scale,
    y: (lat) => (top - northing(lat)) * scale,
  };
}
