import { geoDistance } from 'd3';
import { expect, it } from 'vitest';
import { sectionArea, sectionPath } from '../../../client/plots/section-path.js';

it('steps evenly even between opposite points, which no one great circle joins', () => {
  const { places, length } = sectionPath(
    [
      { lat: 0, lon: 0 },
      { lat: 0, lon: -180 },
    ],
    19,
  );
  const points = places.map(({ lat, lon }): [number, number] => [lon, lat]);
  expect(length).toBeCloseTo(20_015, 0);
  for (let i = 1; i < 19; i++) expect(geoDistance(points[i - 1], points[i])).toBeCloseTo(Math.PI / 18, 3);
});

it('asks for the short way over the date line, up to where the great circle bulges', () => {
  // The vertex is at atan(tan 60° / cos 30°) = 63.4°.
  expect(
    sectionArea([
      { lat: 60, lon: 150 },
      { lat: 60, lon: -150 },
    ]).map(Math.round),
  ).toEqual([150, 60, 210, 64]);
});
