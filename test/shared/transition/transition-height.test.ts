import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, it } from 'vitest';
import { findTransition } from '../../../shared/transition/transition-height.js';
import { noisyProfile } from '../../support/noisy-profile.js';
import { describeRealData, realData } from '../../support/real-data.js';

const tenths = (min: number, max: number) => fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10);

/** The crossing lies five to nine O+ scale heights above the lowest point. */
const profiles = fc
  .record({ scaleHeight: tenths(50, 140), depth: tenths(5, 9), ratio: tenths(8, 16), seed: fc.nat() })
  .map((own) => ({ ...own, uth: 300 + own.depth * own.scaleHeight }));

const error = (samples: { altitude: number; ne: number }[], uth: number) =>
  Math.abs(findTransition(samples).uth / uth - 1);

describe('findTransition', () => {
  it('gives back two exact straight lines', () => {
    const { uth, oxygen, hydrogen } = findTransition(noisyProfile({ uth: 910, shape: 'lines' }));
    expect(uth).toBeCloseTo(910, 3);
    expect(oxygen.scaleHeight).toBeCloseTo(90, 3);
    expect(hydrogen.scaleHeight).toBeCloseTo(1080, 3);
    expect(oxygen.intercept + 910 * oxygen.slope).toBeCloseTo(Math.log(1e10), 5);
  });

  it('fits H+ where the scale height is within 20% of its greatest', () => {
    // 1 / H = (f / 90 + (1 - f) / 1080) is 1.25 / 1080 at an O+ share f of 1 / 44, which is at 1,269 km.
    const { hydrogen } = findTransition(noisyProfile({ uth: 900, step: 5 }));
    expect(Math.abs(hydrogen.from - 1269)).toBeLessThanOrEqual(10);
    expect(hydrogen.to).toBe(3000);
  });

  describe.each(['lines', 'sum'] as const)('of two ions (%s)', (shape) => {
    it.each([
      [0, 50],
      [0.02, 10],
      [0.02, 50],
      [0.05, 10],
      [0.05, 25],
      [0.1, 10],
    ])('recovers the crossing to 5 percent under noise of %d, sampled every %d km', (noise, step) => {
      fc.assert(
        fc.property(profiles, (own) => {
          expect(error(noisyProfile({ ...own, shape, noise, step }), own.uth)).toBeLessThan(0.05);
        }),
        { numRuns: 40 },
      );
    });

    it('refuses a profile that ends up to two scale heights above the crossing', () => {
      fc.assert(
        fc.property(profiles, tenths(-2, 2), fc.constantFrom(0, 0.02, 0.05), (own, past, noise) => {
          const samples = noisyProfile({
            ...own,
            shape,
            noise,
            step: 10,
            top: own.uth + past * own.scaleHeight,
          });
          expect(() => findTransition(samples)).toThrow(/ends at \d+ km, before its H\+ part/);
        }),
      );
    });
  });

  it('is not moved by wild points, even at the ends', () => {
    const samples = noisyProfile({ uth: 900, noise: 0.02 });
    for (const i of [0, 9, 10, 50, 90, samples.length - 1]) samples[i].ne *= i % 4 ? 0.1 : 8;
    expect(error(samples, 900)).toBeLessThan(0.03);
  });

  it('leaves out the bottomside and the rounded peak, in any order of rows', () => {
    const samples = Array.from({ length: 290 }, (_, i) => {
      const altitude = 3000 - 10 * i;
      const chapman = (h: number) => Math.exp(0.5 * (1 - (h - 300) / 45 - Math.exp((300 - h) / 45)));
      const hydrogen = altitude < 300 ? 0 : chapman(1000) * Math.exp((1000 - altitude) / 1200);
      return { altitude, ne: 1e12 * (chapman(altitude) + hydrogen) };
    });
    expect(findTransition(samples).oxygen.from).toBeGreaterThan(400);
    expect(error(samples, 1000)).toBeLessThan(0.03);
  });

  it.each([
    ['too few points', noisyProfile({ uth: 900, step: 400 }), /7 usable altitudes/],
    ['a rising top', noisyProfile({ uth: 900, ratio: -20 }), /does not fall above/],
    ['one density throughout', noisyProfile({ uth: 900, scaleHeight: Infinity }), /does not fall with/],
    ['logarithms', noisyProfile({ uth: 900 }).map((row) => ({ ...row, ne: Math.log10(row.ne) })), /H\+ part/],
  ])('refuses %s', (_, samples, reason) => {
    expect(() => findTransition(samples)).toThrow(reason);
  });

  it('answers any numbers with a finite height or a named refusal', () => {
    const sample = fc.record({ altitude: tenths(0, 4000), ne: fc.double({ min: -1e3, max: 1e13 }) });
    fc.assert(
      fc.property(fc.array(sample, { maxLength: 80, size: 'max' }), (samples) => {
        let uth;
        try {
          uth = findTransition(samples).uth;
        } catch (refusal) {
          return (refusal as Error).name === 'FormatError' && !/NaN|Infinity/.test(String(refusal));
        }
        return Number.isFinite(uth);
      }),
      { numRuns: 300 },
    );
  });
});

describeRealData('findTransition on COSMIC occultations', () => {
  it('refuses them all, since they end at the satellite, below the H+ part', () => {
    const names = readdirSync(realData('cosmic/ionPrf'));
    expect(names.length).toBeGreaterThan(50);
    for (const name of names) {
      const file = new NetCDFReader(readFileSync(realData('cosmic/ionPrf', name)));
      const [altitudes, densities] = ['MSL_alt', 'ELEC_dens'].map(
        (key) => file.getDataVariable(key) as number[],
      );
      const samples = altitudes.map((altitude, i) => ({ altitude, ne: 1e6 * densities[i] }));
      expect(() => findTransition(samples), name).toThrow(/H\+/);
    }
  });
});
