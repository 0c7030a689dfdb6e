import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readWeights, weightsPath } from '../../../../server/maps/climatology.js';
import { longitudeSpan } from '../../../../shared/fields/climatology/area.js';
import { createClimatology } from '../../../../shared/fields/climatology/climatology.js';

// Written by release 0.1 from made-up tables: UTH over 35°S to 25°S, 18°E to 32°E, and the other networks over
// 10°N to 40°N, 160°E to 160°W. The expected values are that release's.
const old = readWeights(join(import.meta.dirname, '../../../fixtures/climatology-version-1.json'));
const shipped = readWeights(weightsPath());
const [own, global] = [createClimatology(old, shipped), createClimatology(shipped)];
const moment = { time: Date.UTC(2019, 3, 5, 10), f107: 100 };

describe('weights of version 1', () => {
  it.each([
    [-33.3, 26.5, 'uth', 1673.53],
    [-44, 1, 'uth', 1633.2],
    [-15, 50, 'uth', 1728.03],
    [20, 179, 'hmF2', 429.758],
    [39, -161, 'topsideTec', 12.6376],
  ])('give at %d, %d the %s that they gave in their release', (lat, lon, name, value) => {
    expect(own.at({ ...moment, lat, lon })[name] / value).toBeCloseTo(1, 3);
  });

  it('give way to the shipped ones outside their box, and are credited only where they count', () => {
    const tromso = { ...moment, lat: 69.7, lon: 18.9 };
    expect(own.at(tromso)).toEqual(global.at(tromso));
    expect(own.profile(tromso, [600])).toEqual(global.profile(tromso, [600]));
    const places = [tromso, { lat: -30, lon: 25 }, { lat: -12, lon: 25 }, { lat: 20, lon: 190 }];
    const sources = places.map((place) =>
      Object.values(own.labelsAt(place)).map((label) => label.slice(23, -1)),
    );
    expect(sources).toEqual([
      ['IRI-2020', 'IRI-2020'],
      ['IRI-2020', 'made-up heights'],
      ['IRI-2020', 'made-up heights and IRI-2020'],
      ['a made-up Pacific', 'IRI-2020'],
    ]);
  });

  it('leave no step at the edge of the box, in a batch as at one place', () => {
    const lats = Array.from({ length: 200 }, (_, i) => -20 + i / 10);
    const { uth } = own.atPlaces(moment, lats, Array(200).fill(25));
    expect(uth[0] - uth[199]).toBeGreaterThan(300);
    expect(Math.max(...uth.slice(1).map((next, i) => Math.abs(next - uth[i])))).toBeLessThan(30);
    expect([...uth]).toEqual(lats.map((lat) => own.at({ ...moment, lat, lon: 25 }).uth));
  });

  it('serve everywhere when there are no others', () => {
    expect(createClimatology(old).at({ ...moment, lat: -33.3, lon: 26.5 }).hmF2).toBeCloseTo(414.39, 0);
  });
});

describe('longitudeSpan', () => {
  it.each([
    [[20, 350, 5], -10, 20],
    [[-170, 170, 179], 170, 190],
    [[26.5], 26.5, 26.5],
  ])('takes the short way round %j', (longitudes, west, east) => {
    expect(longitudeSpan(longitudes)).toEqual([west, east]);
  });
});
