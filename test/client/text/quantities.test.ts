import { expect, it } from 'vitest';
import { estimateText, placeText, quantityText, sizeText } from '../../../client/text/quantities.js';

it.each([
  [20.404, 'TECU', '20.40 TECU'],
  [1.02345e11, 'm^-3', '1.023 × 10¹¹ m⁻³'],
  [9.9999e10, 'm^-3', '1.000 × 10¹¹ m⁻³'],
  [2.5e-5, '1', '2.500 × 10⁻⁵'],
])('writes %d %s as %s', (value, unit, text) => expect(quantityText(value, unit)).toBe(text));

it.each([
  [1083.4, 216.7, 'km', '1080 ± 220 km'],
  [1083.4, 416.7, 'km', '1100 ± 400 km'],
  [25.283, 0.2249, 'TECU', '25.28 ± 0.22 TECU'],
  [1.0541e11, 2.46e10, 'm^-3', '(1.05 ± 0.25) × 10¹¹ m⁻³'],
  [4.2e8, 6.1e9, 'm^-3', '(0.4 ± 6) × 10⁹ m⁻³'],
  [37.4, 12.2, '%', '+37 ± 12 %'],
  [-0.02, 41, '%', '0 ± 40 %'],
  [0.8349, NaN, '1', '0.83'],
])('rounds %d ± %d %s to %s', (value, sigma, unit, text) =>
  expect(estimateText(value, sigma, unit)).toBe(text),
);

it('names the hemispheres and the sizes', () => {
  expect(placeText({ lat: -33.3, lon: -5 })).toBe('33.30°S 5.00°W');
  expect([500, 117_000, 45_600_000].map(sizeText)).toEqual(['500 B', '117 kB', '45.6 MB']);
});
