import { describe, expect, it } from 'vitest';
import { solarZenithAngle, subsolarPoint } from '../../../shared/fields/sun.js';

describe('the Sun', () => {
  it('is over the equator at the equinox and over the tropic at the solstice', () => {
    expect(subsolarPoint(Date.UTC(2024, 2, 20, 3, 6)).lat).toBeCloseTo(0, 1);
    expect(subsolarPoint(Date.UTC(2005, 11, 21, 18, 35)).lat).toBeCloseTo(-23.44, 1);
  });

  it('runs 16.4 minutes ahead of the clock on 3 November and 14.2 behind on 11 February', () => {
    expect(subsolarPoint(Date.UTC(2019, 10, 3, 12)).lon).toBeCloseTo(-16.4 / 4, 1);
    expect(subsolarPoint(Date.UTC(1965, 1, 11, 6)).lon).toBeCloseTo(90 + 14.2 / 4, 1);
  });

  it('stands at the latitude plus the tilt at midwinter noon', () => {
    expect(solarZenithAngle(Date.UTC(2020, 5, 21, 10, 16), -33.3, 26.5)).toBeCloseTo(33.3 + 23.44, 1);
  });
});
