import { describe, expect, it } from 'vitest';
import { Network } from '../../../../shared/fields/kriging/network.js';
import { toPoint } from '../../../../shared/fields/kriging/sphere.js';
import { KrigingSystem } from '../../../../shared/fields/kriging/system.js';
import type { Position } from '../../../../shared/raster/grid.js';
import { denseNetwork, knownTec } from '../../../support/dense-network.js';

const DEFAULTS = { deviation: 0.1, range: 1000, noiseFactor: 1 };
const site = (lat: number, lon: number, value: number) => ({
  point: toPoint({ lat, lon }),
  value,
  noise: 0.006,
});
const networkOf = (sites: ReturnType<typeof site>[]) => new Network(sites, DEFAULTS, 'residual');
const correct = (network: Network<ReturnType<typeof site>>, place: Position) =>
  network.correct(place, 0.35, { factor: NaN, spread: NaN, reach: NaN });

function receivers(count: number) {
  const { stations, records } = denseNetwork(count, [16, -35, 33, -22], [0]);
  return stations.map(({ lat, lon }, i) => site(lat, lon, Math.log(records[i].tec / 50)));
}

describe('a dense network', () => {
  const line = Array.from({ length: 1200 }, (_, i) => ({ lat: -33 + 0.0075 * i, lon: 18 + 0.011 * i }));
  const errorsOf = (count: number) => {
    const network = networkOf(receivers(count));
    return line.map((place) => 50 * correct(network, place).factor - knownTec(place));
  };
  const rms = (errors: number[]) => Math.hypot(...errors) / Math.sqrt(errors.length);

  it('gives a better map with 2,000 stations than with 200, and no seam', () => {
    const [few, many] = [errorsOf(200), errorsOf(2000)];
    expect(rms(few)).toBeLessThan(0.2);
    expect(rms(many)).toBeLessThan(0.7 * rms(few));
    // The places are 1.4 km apart, over which the field itself changes by up to 0.025 TECU.
    for (const errors of [few, many])
      expect(Math.max(...errors.slice(1).map((error, i) => Math.abs(error - errors[i])))).toBeLessThan(0.01);
  });

  it('rejects its wild stations and no others', () => {
    const sites = receivers(500);
    const wild = [sites[17], sites[333]];
    for (const each of wild) each.value += 0.3;
    expect(networkOf(sites).rejected).toEqual(wild);
  });

  it('gives a place the same value whatever was asked before', () => {
    const [fresh, used] = [networkOf(receivers(400)), networkOf(receivers(400))];
    for (const place of line.toReversed()) correct(used, place);
    expect(correct(used, line[300])).toEqual(correct(fresh, line[300]));
  });
});

describe('stations far apart', () => {
  const [grahamstown, nairobi, tromso] = [
    site(-33.3, 26.5, 0.2),
    site(-1.3, 36.8, -0.4),
    site(69.6, 19.2, -0.6),
  ];
  const karoo = { lat: -32.3, lon: 22.5 };
  const all = networkOf([grahamstown, nairobi, tromso]);

  it('do not share a mean, or reject each other', () => {
    expect(correct(all, karoo)).toEqual(correct(networkOf([grahamstown]), karoo));
    expect(Math.log(correct(all, { lat: 68, lon: 20 }).factor)).toBeCloseTo(-0.6, 6);
    expect(correct(all, { lat: 30, lon: -40 })).toEqual({ factor: 1, spread: 0.35, reach: 0 });
  });

  it('are credited only near themselves', () => {
    expect(all.weighingOn([15, -36, 25, -21])).toEqual([grahamstown]);
    expect(all.weighingOn([170, -10, -170, 10])).toEqual([]);
  });

  it('are neighbours across the date line and the pole', () => {
    for (const [a, b, between] of [
      [site(0, 178, 0.1), site(0, -178, 0.3), { lat: 0, lon: 180 }],
      [site(87, 0, 0.1), site(87, 180, 0.3), { lat: 90, lon: 77 }],
    ] as const)
      expect(Math.log(correct(networkOf([a, b]), between).factor)).toBeCloseTo(0.2, 6);
  });
});

it('has kriging weights that add up to 1 and give the estimate', () => {
  const sites = receivers(12);
  const [system, point] = [new KrigingSystem(sites, DEFAULTS), toPoint({ lat: -28, lon: 24 })];
  const weights = system.weightsAt(point);
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 8);
  expect(sites.reduce((sum, { value }, i) => sum + weights[i] * value, 0)).toBeCloseTo(
    system.at(point).value,
    8,
  );
});
