import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadClimatology } from '../../../server/maps/climatology.js';
import { toPoint } from '../../../shared/fields/kriging/sphere.js';
import { emptyModelValues, latticeModelField } from '../../../shared/fields/model-field.js';
import { SphereLattice } from '../../../shared/fields/sphere-lattice.js';

const smooth = (lat: number, lon: number) => {
  const [x, y, z] = toPoint({ lat, lon }).map((km) => km / 6371);
  return x + 2 * y * z + z;
};
const degrees = (most: number) => fc.double({ min: -most, max: most, noNaN: true });

describe('a lattice on the sphere', () => {
  it.each([
    [2, 5e-3],
    [4, 1e-4],
  ] as const)('of order %i follows a smooth field over the date line and the poles', (order, tolerance) => {
    const lattice = new SphereLattice(
      { latStep: 2.5, lonStep: 5, channels: 1, order, run: 6 },
      (lats, lons) => [lats.map((lat, i) => smooth(lat, lons[i]))],
    );
    const examples: [number, number][] = [
      [89, 179],
      [-88.7, -179],
      [90, 33],
      [10, 180],
    ];
    fc.assert(
      fc.property(degrees(90), degrees(360), (lat, lon) => {
        expect(Math.abs(lattice.at({ lat, lon })[0] - smooth(lat, lon))).toBeLessThan(tolerance);
      }),
      { examples },
    );
  });

  it("keeps South Africa's climatology to 1% between its nodes, through sunrise", () => {
    const values = emptyModelValues();
    for (let hour = 2; hour < 8; hour++) {
      const time = Date.UTC(2014, 5, 20, hour);
      const field = latticeModelField(loadClimatology(), time, 150);
      for (let i = 0; i < 20; i++) {
        const place = { lat: -36 + 0.77 * i, lon: 15 + ((7.3 * i) % 19) };
        field(place, values);
        const exact = loadClimatology().at({ time, f107: 150, ...place });
        for (const name of ['foF2', 'hmF2', 'bottomsideTec', 'topsideTec', 'uth'] as const)
          expect(Math.abs(values[name] / exact[name] - 1)).toBeLessThan(0.01);
      }
    }
  });
});
