import { randomLcg, randomNormal } from 'd3-random';
import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { krigeCorrection } from '../../../../shared/fields/kriging/correction.js';
import { fitCovariance } from '../../../../shared/fields/kriging/fit.js';
import { distance, toPoint } from '../../../../shared/fields/kriging/sphere.js';
import { KrigingSystem } from '../../../../shared/fields/kriging/system.js';

const DEFAULTS = { deviation: 0.1, range: 1000, noiseFactor: 1 };
const site = (lat: number, lon: number, value: number, noise = 0.02) => ({
  point: toPoint({ lat, lon }),
  value,
  noise,
});
const at = (lat: number, lon: number) => toPoint({ lat, lon });
const FOUR = [
  [-33.3, 26.5],
  [-34.42, 19.22],
  [-28.5, 21.2],
  [-22.39, 30.88],
];

function scattered(count: number, value: (lat: number, lon: number) => number) {
  const random = randomLcg(0.5);
  return Array.from({ length: count }, () => {
    const [lat, lon] = [-34 + 11 * random(), 18 + 14 * random()];
    return site(lat, lon, value(lat, lon));
  });
}

describe('the kriging system', () => {
  const sites = scattered(9, (lat, lon) => Math.sin(lat) + lon / 20);

  it('measures a degree of latitude as 111.2 km', () => {
    expect(distance(at(-30, 25), at(-31, 25))).toBeCloseTo(111.19, 1);
  });

  it('agrees with the textbook system that has a Lagrange multiplier', () => {
    const covariance = (d: number) =>
      0.01 * (1 + (Math.sqrt(3) * d) / 1000) * Math.exp((-Math.sqrt(3) * d) / 1000);
    const left = sites.map((a) => [
      ...sites.map((b) => covariance(distance(a.point, b.point)) + (a === b ? 4e-4 : 0)),
      1,
    ]);
    const right = [...sites.map((a) => covariance(distance(a.point, at(-27, 17)))), 1];
    const weights = solve(
      new Matrix([...left, [...sites.map(() => 1), 0]]),
      Matrix.columnVector(right),
    ).to1DArray();
    const { value, variance } = new KrigingSystem(sites, DEFAULTS).at(at(-27, 17));
    expect(value).toBeCloseTo(
      sites.reduce((sum, each, i) => sum + weights[i] * each.value, 0),
      6,
    );
    expect(variance).toBeCloseTo(0.01 - right.reduce((sum, each, i) => sum + weights[i] * each, 0), 8);
  });

  it('gives the leave-one-out scores that leaving each site out gives', () => {
    new KrigingSystem(sites, DEFAULTS).leaveOneOutScores().forEach((score, i) => {
      const { value, variance } = new KrigingSystem(sites.toSpliced(i, 1), DEFAULTS).at(sites[i].point);
      expect(score).toBeCloseTo((sites[i].value - value) / Math.sqrt(variance + 4e-4), 4);
    });
  });

  it.each([0.004, 0.08])('finds a noise of %f that the sites did not state', (noise) => {
    const normal = randomNormal.source(randomLcg(0.1))(0, noise);
    const fitted = fitCovariance(
      scattered(100, (lat) => 0.1 * Math.sin(lat / 2) + normal()),
      DEFAULTS,
    );
    expect((fitted.noiseFactor * 0.02) / noise).toBeGreaterThan(0.7);
    expect((fitted.noiseFactor * 0.02) / noise).toBeLessThan(1.4);
  });
});

describe.each(['residual', 'variogram'] as const)('a %s correction', (method) => {
  it('leaves the background alone with no station', () => {
    expect(krigeCorrection([], DEFAULTS, method).at(at(-30, 25), 0.35)).toEqual({
      factor: 1,
      spread: 0.35,
      reach: 0,
    });
  });

  it('passes through one station and relaxes to the background far away', () => {
    const correction = krigeCorrection([site(-33.3, 26.5, Math.log(1.5))], DEFAULTS, method);
    expect(correction.at(at(-33.3, 26.5), 0.35).factor).toBeCloseTo(1.5, 6);
    expect(correction.at(at(-33.3, 26.5), 0.35).spread).toBeCloseTo(0.02, 3);
    expect(correction.at(at(-15, 0), 0.35).factor).toBeLessThan(1.03);
    expect(correction.at(at(-15, 0), 0.35).spread).toBeCloseTo(0.35, 2);
  });

  it('carries a bias common to all stations across the network', () => {
    const correction = krigeCorrection(
      FOUR.map(([lat, lon]) => site(lat, lon, Math.log(1.5))),
      DEFAULTS,
      method,
    );
    expect(correction.at(at(-28, 28), 0.35).factor).toBeCloseTo(1.5, 2);
  });

  it('averages stations that stand on one spot', () => {
    const sites = [site(-32.38, 20.81, 0.1), site(-32.38, 20.81, 0.14), site(-32.38, 20.81, 0.12)];
    expect(Math.log(krigeCorrection(sites, DEFAULTS, method).at(sites[0].point, 0.35).factor)).toBeCloseTo(
      0.12,
      6,
    );
  });

  it('follows a gradient through 150 stations', () => {
    const correction = krigeCorrection(
      scattered(150, (lat) => 0.02 * (lat + 30)),
      DEFAULTS,
      method,
    );
    expect(correction.method).toBe(method);
    expect(correction.rejected).toEqual([]);
    expect(Math.log(correction.at(at(-25, 25), 0.35).factor)).toBeCloseTo(0.1, 2);
  });

  it('is finite and positive for any stations', () => {
    const anySite = fc
      .tuple(
        fc.integer({ min: -36, max: -22 }),
        fc.integer({ min: 17, max: 21 }),
        fc.integer({ min: -100, max: 100 }),
      )
      .map(([lat, lon, value]) => site(lat, lon, value / 100));
    fc.assert(
      fc.property(fc.array(anySite, { maxLength: 25, size: 'max' }), (sites) => {
        const { factor, spread } = krigeCorrection(sites, DEFAULTS, method).at(at(-29.3, 24.1), 0.35);
        expect(factor > 0 && factor < Infinity && spread > 0 && spread < Infinity).toBe(true);
      }),
    );
  });
});

describe('outlier rejection', () => {
  it('picks the wild one of four stations', () => {
    const sites = FOUR.map(([lat, lon], i) => site(lat, lon, i === 2 ? 0.8 : 0.02 * i));
    expect(krigeCorrection(sites, DEFAULTS).rejected).toEqual([sites[2]]);
  });

  it('picks two wild stations of sixty and spares their neighbours', () => {
    const sites = scattered(60, (lat) => 0.01 * lat);
    sites[7].value += 0.5;
    sites[31].value -= 0.9;
    expect(new Set(krigeCorrection(sites, DEFAULTS).rejected)).toEqual(new Set([sites[7], sites[31]]));
  });

  it('blames neither of two stations that disagree', () => {
    expect(krigeCorrection([site(-30, 25, 0), site(-30, 26, 1)], DEFAULTS).rejected).toEqual([]);
  });
});
