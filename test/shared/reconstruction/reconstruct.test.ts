import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SHAPE_NAMES } from '../../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';
import { inputsFromFields } from '../../../shared/raster/profile-inputs.js';
import { type Given, profileInputs } from '../../support/profile-inputs.js';
import { reference } from '../../support/real-data.js';

it('matches the independently solved Epstein profiles to 1e-6', () => {
  const altitudes = [450, 800, 1500, 5000];
  const rows = reference('epstein.csv');
  expect(rows).toHaveLength(40);
  for (const row of rows) {
    const given = ['foF2', 'hmF2', 'tec', 'bottomsideTec', 'uth', 'dip'].map((name) => [
      name,
      Number(row[name]),
    ]);
    const { solution, ne } = reconstruct(profileInputs(Object.fromEntries(given)), { altitudes });
    const found = {
      ScaleHeight: solution!.scaleHeight,
      OxygenAtPeak: solution!.oxygenAtPeak,
      HydrogenAtPeak: solution!.hydrogenAtPeak,
      ...Object.fromEntries(altitudes.map((altitude, i) => [`Ne${altitude}`, ne[i]!])),
    };
    for (const [name, value] of Object.entries(found))
      expect(Math.abs(value / Number(row[`expected${name}`]) - 1), name).toBeLessThan(1e-6);
  }
});

it('is the same for either sign of dip', () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 90 }), fc.constantFrom(...SHAPE_NAMES), (dip, profile) => {
      const [north, south] = [dip, -dip].map((each) =>
        reconstruct(profileInputs({ dip: each }), { profile }),
      );
      expect(north.status).toBe('ok');
      expect(south.ne).toEqual(north.ne);
    }),
  );
});

it.each<[Given, string]>([
  [{ tec: 6.5 }, 'tec-not-above-bottomside'],
  [{ tec: 3 }, 'tec-not-above-bottomside'],
  [{ uth: 270 }, 'uth-not-above-peak'],
  [{ dip: -3.5 }, 'near-dip-equator'],
  [{ dip: 0 }, 'near-dip-equator'],
  [{ dip: 91 }, 'invalid-input'],
  [{ dip: NaN }, 'invalid-input'],
  [{ foF2: 0 }, 'invalid-input'],
  [{ foF2: -8 }, 'invalid-input'],
  [{ hmF2: 0 }, 'invalid-input'],
  [{ tec: NaN }, 'invalid-input'],
  [{ uth: Infinity }, 'invalid-input'],
])('masks %o as %s, and gives no values', (given, status) => {
  for (const profile of SHAPE_NAMES) {
    const result = reconstruct(profileInputs(given), { profile, altitudes: [500], sigma: { tec: 1 } });
    const none = [null];
    expect(result).toMatchObject({ status, solution: null, ne: none, oxygen: none, neSigma: none });
  }
});

it('gives nothing below the peak, and NmF2 at it', () => {
  const { ne, hydrogen } = reconstruct(profileInputs({ foF2: 10 }), { altitudes: [269.9, 270] });
  expect([ne[0], hydrogen[0]]).toEqual([null, null]);
  expect(ne[1]! / 1.24e12).toBeCloseTo(1, 12);
});

it.each<[Given, RegExp]>([
  [{ dip: -76 }, /high latitude/],
  [{ tec: 8 }, /scale height of 8\.8 km/],
  [{ tec: 90, uth: 2000 }, /scale height/],
])('warns of %o and still gives the values', (given, warning) => {
  const { warnings, ne } = reconstruct(profileInputs(given));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(ne[0]).toBeGreaterThan(0);
});

it('by default is Epstein, from the peak through the transition height to the GPS orbit', () => {
  const { profile, altitudes, warnings } = reconstruct(profileInputs({ hmF2: 273.4, uth: 987.6 }));
  expect([profile, altitudes[0], altitudes.at(-1), warnings]).toEqual(['epstein', 273.4, 20_200, []]);
  expect(altitudes).toContain(987.6);
  expect(altitudes.every((altitude, i) => i === 0 || altitude > altitudes[i - 1])).toBe(true);
});

it('takes the topside content and peak density from the fields', () => {
  const values = { tec: 30, foF2: 10, hmF2: 300, bottomsideTec: 8, uth: 900, dip: -60 };
  const errors = { tecSigma: 1, foF2Sigma: 2, hmF2Sigma: 3, uthSigma: 4, bottomsideTecSigma: 5 };
  expect(inputsFromFields({ ...values, ...errors })).toEqual({
    inputs: { ...values, topsideTec: 22, nmF2: 1.24e12 },
    sigma: { tec: 1, foF2: 2, hmF2: 3, uth: 4, bottomsideTec: 5 },
  });
});
