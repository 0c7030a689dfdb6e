import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bestEstimator } from '../../../../shared/fields/best/estimator.js';
import type { Evidence, Guess } from '../../../../shared/fields/estimator.js';
import type { FieldValues } from '../../../../shared/raster/lattice.js';
import { inputsFromFields } from '../../../../shared/raster/profile-inputs.js';
import { reconstruct } from '../../../../shared/reconstruction/reconstruct.js';

/** A midday at Grahamstown with nothing measured. */
const QUIET: Evidence = {
  time: Date.parse('2014-04-05T10:00:00Z'),
  lat: -33.3,
  lon: 26.5,
  f107: 110,
  dip: -63,
  climatology: { foF2: 8.9, hmF2: 280, bottomsideTec: 7, topsideTec: 21, uth: 1100 },
  tec: 28,
  tecSigma: 10,
  tecWeight: 0,
  excess: 0,
};

const mapped = (tec: number, tecSigma = Math.max(1.5, tec / 10)) => ({ tec, tecSigma, tecWeight: 1 });

function reconcile(change: Partial<Evidence>, sounding?: number) {
  const evidence = { ...QUIET, ...change };
  const [guess, fields] = [{ spread: {} } as Guess, { dip: evidence.dip } as FieldValues];
  bestEstimator.guess(evidence, guess);
  const unheard = (name: keyof Guess['spread']) => ({ factor: 1, spread: guess.spread[name] });
  const corrected = {
    foF2: sounding ? { factor: sounding / guess.foF2, spread: 0.01 } : unheard('foF2'),
    hmF2: unheard('hmF2'),
    bottomsideTec: unheard('bottomsideTec'),
    uth: unheard('uth'),
  };
  const warnings = bestEstimator.warnings(bestEstimator.finish(evidence, guess, corrected, fields));
  return {
    ...fields,
    slab: ((fields.tec - fields.bottomsideTec) * 1e13) / (1.24e10 * fields.foF2 ** 2),
    warnings,
  };
}

describe('the best estimator', () => {
  it('lets TEC alone mostly scale the peak', () => {
    const [low, high] = [reconcile(mapped(22)), reconcile(mapped(33))];
    expect((high.foF2 / low.foF2) ** 2).toBeGreaterThan(1.4);
    expect(Math.abs(high.slab / low.slab - 1)).toBeLessThan(0.1);
    expect([...low.warnings, ...high.warnings]).toEqual([]);
  });

  it('lets TEC set the thickness under a sounding, which keeps its peak', () => {
    const [low, high] = [reconcile(mapped(24), 8.9), reconcile(mapped(36), 8.9)];
    expect([low.foF2, high.foF2]).toEqual([expect.closeTo(8.9, 9), expect.closeTo(8.9, 9)]);
    expect(high.slab / low.slab).toBeGreaterThan(1.2);
  });

  it.each([
    [3, 'raise the TEC'],
    [150, 'lower the TEC'],
  ])('keeps a sounding against a TEC of %d, and says that it had to %s', (tec, words) => {
    expect(reconcile(mapped(tec), 8.9)).toMatchObject({
      foF2: expect.closeTo(8.9, 9),
      warnings: [expect.stringContaining(words)],
    });
  });

  it('lowers both peak and bottomside for a TEC under the bottomside content, and says so', () => {
    const { foF2, tec, bottomsideTec, warnings } = reconcile(mapped(4));
    expect(foF2).toBeLessThan(6);
    expect(bottomsideTec).toBeLessThan(tec / 2);
    expect(warnings.join()).toContain('move the peak more than two sigma');
  });

  it('follows a broadcast model less than half as far as a measured map', () => {
    const moved = (tecSigma: number) => Math.log(reconcile(mapped(50, tecSigma)).tec / reconcile({}).tec);
    expect(moved(25)).toBeLessThan(moved(5) / 2);
  });

  it('is surer with TEC than without, and surer still of a sounded peak', () => {
    const [alone, withTec, sounded] = [reconcile({}), reconcile(mapped(28)), reconcile(mapped(28), 8.9)];
    expect(withTec.tecSigma).toBeLessThan(0.7 * alone.tecSigma);
    expect(withTec.foF2Sigma).toBeLessThan(alone.foF2Sigma);
    expect(sounded.foF2Sigma).toBeCloseTo(0.089, 3);
  });

  it('gives inputs that the profile takes as they are, continuous in place, time and TEC', () => {
    const evidence = fc.record({
      time: fc.integer({ min: 0, max: 60 * 365 * 24 }).map((hours) => hours * 3_600_000),
      lat: fc.integer({ min: -90, max: 90 }),
      lon: fc.integer({ min: -180, max: 180 }),
      dip: fc.integer({ min: -90, max: 90 }),
      f107: fc.integer({ min: 60, max: 300 }),
      tec: fc.integer({ min: 0, max: 200 }),
      tecSigma: fc.integer({ min: 1, max: 20 }),
    });
    fc.assert(
      fc.property(
        evidence,
        fc.option(fc.integer({ min: 1, max: 20 }), { nil: undefined }),
        (at, sounding) => {
          const here = reconcile({ ...at, tecWeight: 1 }, sounding);
          const near = reconcile(
            { ...at, tecWeight: 1 - 1e-6, time: at.time + 10, lon: at.lon + 360.0001, tec: at.tec + 1e-5 },
            sounding,
          );
          const { inputs, sigma } = inputsFromFields(here);
          expect(reconstruct(inputs, { profile: 'best', sigma })).toMatchObject({
            status: 'ok',
            inputs,
            warnings: [],
          });
          for (const name of ['tec', 'foF2', 'hmF2', 'bottomsideTec', 'tecSigma', 'foF2Sigma'] as const)
            expect(near[name] / here[name]).toBeCloseTo(1, 3);
        },
      ),
    );
  });

  it('has one value at a pole, whatever the longitude', () => {
    expect(reconcile({ lat: 90, lon: 0 }).tec).toBeCloseTo(reconcile({ lat: 90, lon: 123 }).tec, 9);
  });
});
