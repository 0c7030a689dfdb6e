import { expect, it } from 'vitest';
import { verticalTec } from '../../../../server/gnss/solve/vertical-tec.js';
import { DEG } from '../support/sky.js';

const SKY = [
  [85, 0],
  [55, 30],
  [50, 150],
  [45, 270],
  [35, 90],
  [30, 200],
  [25, 330],
];

/** `field` takes the degrees of arc from the station to the pierce point, and the azimuth. */
function overhead(
  field: (arc: number, azimuth: number, ray: number) => number,
  bias = { value: 0, sigma: 0 },
  sky = SKY,
) {
  const rays = sky.map(([elevation, azimuth], index) => {
    const zenith = Math.asin((6371 / 6821) * Math.cos(elevation * DEG));
    const slant =
      field(90 - elevation - zenith / DEG, azimuth * DEG, index) / Math.cos(zenith) - 2.854 * bias.value;
    return {
      time: 0,
      elevation: elevation * DEG,
      azimuth: azimuth * DEG,
      slant,
      sigma: 1,
      satellite: `G${index}`,
      channel: 0,
      arc: index,
    };
  });
  const { values, ...counts } = verticalTec(
    rays,
    [{ value: 2.854 * bias.value, sigma: 2.854 * bias.sigma }],
    300_000,
  );
  return { ...values[0], ...counts };
}

it('finds the value overhead in a gradient, through a receiver bias', () => {
  expect(overhead((arc, azimuth) => 30 + arc * Math.cos(azimuth), { value: -10, sigma: 0 }).tec).toBeCloseTo(
    30,
    1,
  );
});

it("carries the bias's uncertainty into the result", () => {
  const [sure, unsure] = [0, 2].map((sigma) => overhead(() => 30, { value: 0, sigma }).sigma);
  const added = Math.sqrt(unsure ** 2 - sure ** 2);
  expect(added).toBeGreaterThan((2 * 2.854) / 1.4);
  expect(added).toBeLessThan(2 * 2.854);
});

it('drops one ray that the others contradict', () => {
  expect(overhead((_, __, ray) => (ray === 1 ? 30 : 20))).toMatchObject({
    tec: expect.closeTo(20, 6),
    rayOutliers: 1,
  });
});

it('keeps the zenith ray under a crest, with a sigma that covers the miss', () => {
  const { tec, sigma, rayOutliers } = overhead((arc) => 60 + 8 * Math.exp(-((arc / 3) ** 2)));
  expect(rayOutliers).toBe(0);
  expect(Math.abs(tec - 68)).toBeLessThan(2 * sigma);
});

it('keeps every ray of an uneven ionosphere, and is much less sure', () => {
  const uneven = overhead((_, __, ray) => [20, 8, 27, 12, 25, 9, 22][ray]);
  expect(uneven.rayOutliers).toBe(0);
  expect(uneven.sigma).toBeGreaterThan(3 * overhead(() => 18).sigma);
});

it('gives nothing from two satellites', () => {
  expect(overhead(() => 30, undefined, SKY.slice(0, 2))).toEqual({
    tooFewSatellites: 1,
    rayOutliers: 0,
    notPositive: 0,
  });
});

it('leaves out a value that is not positive, and counts it', () => {
  expect(overhead(() => -2)).toEqual({ tooFewSatellites: 0, rayOutliers: 0, notPositive: 1 });
});
