import { deviation, range } from 'd3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ProfileInputs } from '../../../../shared/api.js';
import { reconstruct } from '../../../../shared/reconstruction/reconstruct.js';
import { drawDensities } from '../../../accuracy/monte-carlo.js';
import { profileInputs } from '../../../support/profile-inputs.js';

const best = (inputs: ProfileInputs, altitudes?: number[]) =>
  reconstruct(inputs, { profile: 'best', altitudes });
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 10_000 }).map((step) => min + (step * (max - min)) / 10_000);

/** Whatever a user might type: most of these contradict themselves. */
const anyInputs = fc
  .record({
    foF2: between(0.3, 28),
    hmF2: between(120, 800),
    tec: between(0, 250),
    bottomsideTec: between(0, 60),
    uth: between(100, 4000),
    dip: between(-90, 90),
  })
  .map(profileInputs);

/** TECU, by the midpoint rule in steps that grow away from the peak. */
function content(inputs: ProfileInputs, to: number) {
  const edges = range(2001).map((step) => inputs.hmF2 + (to - inputs.hmF2) * (step / 2000) ** 3);
  const { ne } = best(
    inputs,
    edges.slice(1).map((edge, i) => (edge + edges[i]) / 2),
  );
  return ne.reduce<number>((sum, density, i) => sum + density! * Math.abs(edges[i + 1] - edges[i]), 0) / 1e13;
}

describe('the best profile', () => {
  it("meets the paper's three conditions, and holds the bottomside content, for the inputs that it reports", () => {
    fc.assert(
      fc.property(anyInputs, (given) => {
        const { inputs, status } = best(given);
        const { ne, oxygen, hydrogen } = best(given, [inputs.hmF2, inputs.uth]);
        expect(status).toBe('ok');
        expect(ne[0]! / inputs.nmF2).toBeCloseTo(1, 9);
        expect(hydrogen[1]! / oxygen[1]!).toBeCloseTo(1, 6);
        expect(Math.abs(content(inputs, 20_200) / inputs.topsideTec - 1)).toBeLessThan(0.003);
        expect(Math.abs(content(inputs, 90) / inputs.bottomsideTec! - 1)).toBeLessThan(0.01);
      }),
    );
  });

  it('is positive from 90 km, rises to the peak, falls above it, and is the sum of its ions', () => {
    fc.assert(
      fc.property(anyInputs, (given) => {
        const { altitudes, ne, oxygen, hydrogen, neSigma, inputs } = best(given);
        expect([altitudes[0], altitudes.at(-1)]).toEqual([90, 20_200]);
        const wrong = altitudes.filter((altitude, i) => {
          const change = i === 0 ? 0 : ne[i]! - ne[i - 1]!;
          const isSum = Math.abs((oxygen[i]! + hydrogen[i]!) / ne[i]! - 1) < 1e-12;
          return !(
            ne[i]! > 0 &&
            neSigma[i]! >= 0 &&
            isSum &&
            (altitude > inputs.hmF2 ? change < 0 : change >= 0)
          );
        });
        expect(wrong).toEqual([]);
      }),
    );
  });

  it('is continuous in each input, and in altitude through the peak', () => {
    const names = fc.constantFrom(...(['foF2', 'hmF2', 'tec', 'bottomsideTec', 'uth', 'dip'] as const));
    fc.assert(
      fc.property(anyInputs, names, (given, name) => {
        const { hmF2 } = best(given).inputs;
        const altitudes = [hmF2 - 1e-3, hmF2 + 1e-3, 100, 200, 400, 800, 2000];
        const [here, near] = [given, profileInputs({ ...given, [name]: given[name]! * (1 - 1e-6) })].map(
          (inputs) => best(inputs, altitudes).ne as number[],
        );
        expect(here[0] / here[1]).toBeCloseTo(1, 4);
        here.forEach((ne, i) => expect(near[i] / ne).toBeCloseTo(1, 3));
      }),
    );
  });

  it('gives no absurd density from 200 to 2,000 km, whatever it is given', () => {
    fc.assert(
      fc.property(anyInputs, (given) => {
        const ne = best(given, [200, 500, 1000, 2000]).ne as number[];
        expect(Math.min(...ne)).toBeGreaterThan(1e8);
        expect(Math.max(...ne)).toBeLessThan(1e13);
      }),
      { numRuns: 2000, examples: [[profileInputs({ foF2: 1, hmF2: 170, tec: 0, uth: 4000, dip: 0 })]] },
    );
  });

  it('takes likely inputs as they are, and says nothing', () => {
    expect(best(profileInputs())).toMatchObject({ inputs: profileInputs(), warnings: [] });
  });

  it('keeps the peak, and says what it moved, when TEC is under the bottomside content', () => {
    const { inputs, warnings } = best(profileInputs({ tec: 5 }));
    // 100 km of 1.24e10 x 8.3^2 m^-3.
    expect(inputs).toMatchObject({ foF2: 8.3, topsideTec: expect.closeTo(8.542, 3) });
    expect(warnings).toEqual([expect.stringContaining('topsideTec from -1.5 to 8.542 TECU')]);
  });

  it('says so when the bottomside that it draws was not given', () => {
    const given = { ...profileInputs(), tec: null, bottomsideTec: null };
    expect(best(given, [600]).warnings).toEqual([]);
    expect(best(given, [200]).warnings).toEqual([expect.stringContaining('a typical one')]);
  });

  it('has nothing under 90 km, and refuses an input that is no number', () => {
    expect(best(profileInputs(), [89.9, 90]).ne).toEqual([null, expect.any(Number)]);
    expect(best(profileInputs({ hmF2: NaN }), [400])).toMatchObject({ status: 'invalid-input', ne: [null] });
  });
});

describe("the best profile's band", () => {
  const EXACT = { tec: 0, foF2: 0, hmF2: 0, uth: 0, bottomsideTec: 0 };

  it("is the shape's own error for exact inputs: none at the peak, and more with height", () => {
    const { ne, neSigma } = best(profileInputs(), [270, 600, 2000]);
    const [atPeak, low, high] = neSigma.map((sigma, i) => sigma! / ne[i]!);
    expect(atPeak).toBe(0);
    expect(low).toBeGreaterThan(0.05);
    expect(high).toBeGreaterThan(2 * low);
  });

  it.each([
    ['hmF2', 15, 200],
    ['hmF2', 15, 450],
    ['uth', 60, 2000],
    ['tec', 2, 600],
  ])('grows with an error in %s about as Monte Carlo does (%d, at %d km)', (name, error, altitude) => {
    const sigma = { ...EXACT, [name]: error };
    const [own, all] = [EXACT, sigma].map(
      (each) =>
        reconstruct(profileInputs(), { profile: 'best', altitudes: [altitude], sigma: each }).neSigma[0]!,
    );
    const drawn = deviation(drawDensities(profileInputs(), sigma, 'best', [altitude], 2000)[0])!;
    expect(Math.abs(Math.log(Math.sqrt(all ** 2 - own ** 2) / drawn))).toBeLessThan(Math.log(1.6));
  });
});
