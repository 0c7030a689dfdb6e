import { deviation } from 'd3';
import { describe, expect, it } from 'vitest';
import type { ProfileInputs, Sigma } from '../../../shared/api.js';
import { SHAPE_NAMES, type ProfileName } from '../../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../../shared/reconstruction/reconstruct.js';
import { drawDensities } from '../../accuracy/monte-carlo.js';
import { profileInputs } from '../../support/profile-inputs.js';

const EXACT = { tec: 0, foF2: 0, hmF2: 0, uth: 0, bottomsideTec: 0 };

/** The propagated standard deviation over that of Monte Carlo. */
function ratios(inputs: ProfileInputs, sigma: Sigma, profile: ProfileName, altitudes: number[]) {
  const drawn = drawDensities(inputs, sigma, profile, altitudes, 3000);
  return reconstruct(inputs, { profile, altitudes, sigma }).neSigma.map(
    (error, i) => error! / deviation(drawn[i])!,
  );
}

describe.each(SHAPE_NAMES)('the band of the %s shape', (profile) => {
  it.each(Object.entries({ tec: 0.1, foF2: 0.02, hmF2: 1, uth: 5, bottomsideTec: 0.1 }))(
    'matches Monte Carlo for a small error in %s alone',
    (name, error) => {
      for (const ratio of ratios(
        profileInputs({ uth: 800 }),
        { ...EXACT, [name]: error },
        profile,
        [300, 600, 1500],
      ))
        expect(Math.abs(ratio - 1)).toBeLessThan(0.05);
    },
  );

  it('is within 15% of Monte Carlo up to 700 km for the errors of a day with stations', () => {
    const sigma = { tec: 1, foF2: 0.3, hmF2: 10, uth: 100, bottomsideTec: 0.5 };
    for (const ratio of ratios(profileInputs(), sigma, profile, [350, 500, 700]))
      expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  });
});

it("understates the spread of the paper's H+ layer, which is far from linear in the transition height", () => {
  expect(ratios(profileInputs(), { ...EXACT, uth: 150 }, 'epstein', [2000])[0]).toBeLessThan(0.6);
});

it('is twice the relative error of foF2 at the peak, whatever the error of TEC', () => {
  const { ne, neSigma } = reconstruct(profileInputs({ foF2: 10 }), {
    altitudes: [270],
    sigma: { foF2: 0.5, tec: 3 },
  });
  expect(neSigma[0]! / ne[0]!).toBeCloseTo(0.1, 6);
});

it('gives no band, rather than one of no width, where no error was given', () => {
  expect(reconstruct(profileInputs(), { altitudes: [500] }).neSigma).toEqual([null]);
});
