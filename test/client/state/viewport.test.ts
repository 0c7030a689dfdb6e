import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tileFile, tileFiles, BASEMAP_LEVELS } from '../../../client/map/basemap.js';
import { areaInView, fittedCamera, gridOver, wrappedBbox } from '../../../client/state/viewport.js';
import { parseBbox } from '../../../shared/number-lists.js';
import { contains, gridGeometry } from '../../../shared/raster/grid.js';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const camera = fc.record({ lat: between(-90, 90), lon: between(-180, 180), zoom: between(0, 10) });
const size = fc.record({
  width: fc.integer({ min: 200, max: 4000 }),
  height: fc.integer({ min: 200, max: 2200 }),
});

it('maps all that any camera sees, on a small grid that the server takes as it is', () => {
  fc.assert(
    fc.property(camera, size, between(0.001, 0.999), between(0.001, 0.999), (from, window, across, up) => {
      const [west, south, east, north] = areaInView(from, window);
      const place = { lat: south + up * (north - south), lon: west + across * (east - west) };
      const grid = gridOver([west, south, east, north], 0.1);
      expect(contains(grid.bbox, place)).toBe(true);
      expect(grid.columns * grid.rows).toBeLessThan(45_000);
      expect(gridGeometry(parseBbox(String(wrappedBbox(grid.bbox))), grid.step)).toEqual(grid);
      expect(tileFiles(grid.bbox, 40)).toContain(tileFile(BASEMAP_LEVELS[2], place.lon, place.lat));
    }),
  );
});

it('centres a box that crosses the date line on the date line', () => {
  expect(fittedCamera([170, -20, -170, 0], { width: 548, height: 2000 })).toEqual({
    lat: -10,
    lon: -180,
    zoom: Math.log2(36),
  });
});
