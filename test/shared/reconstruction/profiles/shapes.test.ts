import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PROFILES } from '../../../../shared/reconstruction/profiles/index.js';
import { densityAt, emptySolution, SHAPE_NAMES } from '../../../../shared/reconstruction/profiles/shape.js';

/** Evenly spread in the logarithm. `fc.double` alone crowds at the ends. */
const spread = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => least * (most / least) ** (i / 1e6));

// Far wider than nature, and so including thick slabs under a low transition height.
const place = fc.record({
  slab: spread(20, 5000),
  transition: spread(1, 3000),
  k: spread(1.001, 16),
  hmF2: spread(150, 600),
});
type Place = { slab: number; transition: number; k: number; hmF2: number };

/** Simpson's rule in ln(1 + z). */
function integral(f: (z: number) => number, top: number) {
  const steps = 4000;
  const step = Math.log1p(top) / steps;
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    const z = Math.expm1(i * step);
    sum += (i === 0 || i === steps ? 1 : i % 2 ? 4 : 2) * f(z) * (1 + z);
  }
  return (sum * step) / 3;
}

describe.each(SHAPE_NAMES)('the %s shape', (name) => {
  const shape = PROFILES[name];
  const solve = ({ slab, transition, k, hmF2 }: Place, out = emptySolution()) => {
    expect(shape.solve(slab, transition, k, hmF2, out)).toBe(true);
    return out;
  };
  const holds = (check: (at: Place) => void) =>
    fc.assert(
      fc.property(place, (at) => void check(at)),
      { numRuns: 300 },
    );

  it('integrates back to the topside content', () =>
    holds((at) => {
      const solution = solve(at);
      const top = name === 'varying' ? 20_200 - at.hmF2 : 1e7;
      expect(integral((z) => densityAt(shape, solution, z), top) / at.slab).toBeCloseTo(1, 7);
    }));

  it('equals NmF2 at the peak', () =>
    holds((at) => expect(densityAt(shape, solve(at), 0)).toBeCloseTo(1, 12)));

  it('has equal O+ and H+ at the transition height, O+ ahead below it and H+ above', () =>
    holds((at) => {
      const solution = solve(at);
      const ratio = (z: number) => shape.hydrogenAt(solution, z) / shape.oxygenAt(solution, z);
      expect(ratio(at.transition)).toBeCloseTo(1, 7);
      expect(ratio(0.5 * at.transition)).toBeLessThan(1);
      for (const z of [2 * at.transition, 19_000])
        expect(shape.hydrogenAt(solution, z)).toBeGreaterThanOrEqual(shape.oxygenAt(solution, z));
    }));

  it('has a scale height that rises with the content, so that the root is the only one', () =>
    holds((at) => {
      expect(solve({ ...at, slab: 1.01 * at.slab }).scaleHeight).toBeGreaterThan(solve(at).scaleHeight);
    }));

  it('fills even steps with the values of the plain formula, and writes nothing else', () => {
    const steps = [fc.integer({ min: 0, max: 2000 }), spread(0.01, 2000), fc.nat(1000)] as const;
    fc.assert(
      fc.property(place, ...steps, (at, firstZ, stepZ, count) => {
        const solution = solve(at);
        const out = new Float32Array(count + 4).fill(-1);
        shape.fill(solution, 1e12, firstZ, stepZ, count, out, 3);
        const misses = [...out.subarray(3, -1)].map((value, i) => {
          const plain = 1e12 * densityAt(shape, solution, firstZ + i * stepZ);
          return Math.abs(value - plain) / (plain + 1e-30);
        });
        expect(Math.max(0, ...misses)).toBeLessThan(1e-6);
        expect([...out.subarray(0, 3), out.at(-1)]).toEqual([-1, -1, -1, -1]);
      }),
      { numRuns: 300 },
    );
  });

  it('gives a place the same solution whatever was solved before it', () => {
    fc.assert(
      fc.property(place, place, (at, before) => {
        const first = solve(at);
        expect(solve(at, solve(before))).toEqual(first);
      }),
    );
  });

  it('solves a layer so thin that H+ underflows', () => {
    const solution = solve({ slab: 0.01, transition: 1700, k: 14, hmF2: 300 });
    expect(solution.oxygen).toBeGreaterThan(0.99);
    expect(densityAt(shape, solution, 5000)).toBeGreaterThanOrEqual(0);
  });
});

it('keeps the Epstein root between slab / (1 + k) and slab / 2', () => {
  fc.assert(
    fc.property(place, ({ slab, transition, k, hmF2 }) => {
      const out = emptySolution();
      PROFILES.epstein.solve(slab, transition, k, hmF2, out);
      expect(out.scaleHeight).toBeGreaterThan(slab / (1 + k) - 1e-9);
      expect(out.scaleHeight).toBeLessThan(slab / 2 + 1e-9);
    }),
  );
});

it('has the textbook curve for each shape of constant scale height', () => {
  const oxygenOnly = { scaleHeight: 50, gradient: 0, k: 14, oxygen: 1, hydrogen: 0 };
  expect(PROFILES.epstein.oxygenAt(oxygenOnly, 100)).toBeCloseTo(0.419974, 6);
  expect(PROFILES.chapman.oxygenAt(oxygenOnly, 100)).toBeCloseTo(0.566846, 6);
  expect(PROFILES.exponential.oxygenAt(oxygenOnly, 100)).toBeCloseTo(0.135335, 6);
});
