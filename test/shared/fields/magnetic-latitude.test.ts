import { describe, expect, it } from 'vitest';
import { magneticLatitude } from '../../../shared/fields/magnetic-latitude.js';

const time = Date.UTC(2001, 0);

describe('magneticLatitude', () => {
  // Corrected geomagnetic latitudes for 2001, from the station tables of the package gmag.
  it.each([
    ['Tromsø', 69.66, 18.94, 66.7],
    ['Ny-Ålesund', 78.92, 11.95, 76.18],
    ['Tartu', 58.26, 26.46, 54.61],
    ['Gillam', 56.376, 265.36, 66.51],
    ['Eureka', 80, 274.1, 88.28],
    ['Tristan da Cunha', -37.068, 347.683, -39.52],
  ])('is within half a degree of the corrected geomagnetic latitude of %s', (_, lat, lon, published) => {
    expect(Math.abs(magneticLatitude(time, lat, lon) - published)).toBeLessThan(0.5);
  });

  it('passes zero near Jicamarca, and has one value at a pole', () => {
    expect(Math.abs(magneticLatitude(time, -11.95, -76.87))).toBeLessThan(1);
    expect(magneticLatitude(time, -90, 123)).toBe(magneticLatitude(time, -90, -7));
  });
});
