import { expect, it } from 'vitest';
import { placeText, quantityText, sizeText } from '../../../client/text/quantities.js';

it.each([
  [20.404, 'TECU', '20.40 TECU'],
  [1.02345e11, 'm^-3', '1.023 × 10¹¹ m⁻³'],
  [9.9999e10, 'm^-3', '1.000 × 10¹¹ m⁻³'],
  [2.5e-5, '1', '2.500 × 10⁻⁵'],
])('writes %d %s as %s', (value, unit, text) => expect(quantityText(value, unit)).toBe(text));

it('names the hemispheres and the sizes', () => {
  expect(placeText({ lat: -33.3, lon: -5 })).toBe('33.30°S 5.00°W');
  expect([500, 117_000, 45_600_000].map(sizeText)).toEqual(['500 B', '117 kB', '45.6 MB']);
});
