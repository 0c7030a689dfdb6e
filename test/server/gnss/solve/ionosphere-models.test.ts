import { expect, it } from 'vitest';
import { adjustedHarmonics, sphericalHarmonics } from '../../../../server/gnss/solve/ionosphere-models.js';
import { HOUR } from '../../../../shared/time.js';
import { DEG } from '../support/sky.js';

it('gives the Schmidt harmonics of degree 2 in closed form', () => {
  const [c, s, lon, terms] = [Math.cos(0.7), Math.sin(0.7), 1.9, new Float64Array(9)];
  sphericalHarmonics(2, 0.7, lon, terms);
  const pair = (size: number, order: number) => [size * Math.cos(order * lon), size * Math.sin(order * lon)];
  const expected = [
    1,
    c,
    (3 * c * c - 1) / 2,
    ...pair(s, 1),
    ...pair(Math.sqrt(3) * s * c, 1),
    ...pair((Math.sqrt(3) / 2) * s * s, 2),
  ];
  expect([...terms]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
});

it("puts the cap's edge on the equator, and turns with the Sun", () => {
  const model = adjustedHarmonics({ lat: -30, lon: 25 }, 20 * DEG, 1);
  const cosine = (lat: number, lon: number, elapsed: number) => {
    const terms = new Float64Array(model.sizes.length);
    model.terms({ lat, lon }, elapsed, terms);
    return terms[1];
  };
  expect(cosine(-10, 25, 0)).toBeCloseTo(0, 12);
  expect(cosine(-40, 25, 0)).toBeCloseTo(Math.SQRT1_2, 12);
  expect(cosine(-30, 10, HOUR)).toBeCloseTo(1, 12);
});
