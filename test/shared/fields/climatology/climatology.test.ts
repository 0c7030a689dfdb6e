import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { median } from 'd3';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadClimatology } from '../../../../server/maps/climatology.js';
import { isHeldOut } from '../../../../server/train/train.js';
import { DAY, HOUR } from '../../../../shared/time.js';
import { describeRealData, realData, reference } from '../../../support/real-data.js';

const climatology = loadClimatology();
const relative = (value: number | null, truth: number | string) => Math.abs(value! / Number(truth) - 1);
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const moments = {
  time: fc.integer({ min: Date.UTC(1958, 0), max: Date.UTC(2050, 0) }),
  f107: between(65, 230),
};
const atHome = fc.record({ ...moments, lat: between(-45, -15), lon: between(0, 50) });
const anywhere = fc.record({ ...moments, lat: between(-90, 90), lon: between(-180, 360) });

describe('the shipped climatology', () => {
  it('says what it was fitted to', () => {
    expect([climatology.label, climatology.uthLabel]).toEqual(
      Array(2).fill('climatology (fitted to IRI-2020)'),
    );
  });

  it.each(reference('iri-grahamstown-2005-04-04.csv'))('follows IRI at Grahamstown at $localTime', (row) => {
    const time = Date.UTC(2005, 3, 4) + (parseInt(row.localTime) - 26.5 / 15) * HOUR;
    // The F10.7 that IRI was run with.
    const where = { time, lat: -33.3, lon: 26.5, f107: 88 };
    const values = climatology.at(where);
    const limits = { foF2: 0.035, hmF2: 0.015, uth: 0.02, bottomsideTec: 0.07, topsideTec: 0.07 };
    for (const [name, limit] of Object.entries(limits))
      expect(relative(values[name], row[name]), name).toBeLessThan(limit);
    for (const altitude of [400, 600, 800, 1000, 1500])
      expect(relative(climatology.profile(where, [altitude])[0], row[`ne${altitude}`])).toBeLessThan(0.1);
  });

  it('leaves room for a topside everywhere, and flags exactly the capped heights', () => {
    fc.assert(
      fc.property(anywhere, (where) => {
        const { hmF2, uth, uthCapped, topsideTec, bottomsideTec } = climatology.at(where);
        expect(uth).toBeGreaterThan(hmF2 + 100);
        expect(uthCapped ? uth === 2000 : uth < 2000).toBe(true);
        expect(topsideTec).toBeGreaterThan(bottomsideTec);
      }),
      { numRuns: 1000 },
    );
  });

  it('draws a profile over southern Africa that starts at NmF2, falls, and ends where the table does', () => {
    fc.assert(
      fc.property(atHome, (where) => {
        const { hmF2, foF2 } = climatology.at(where);
        const heights = [-1, 0, 10, 50, 150, 300, 600, 1499.9, 1501];
        const [below, ...ne] = climatology.profile(
          where,
          heights.map((z) => hmF2 + z),
        );
        expect([below, ne.pop()]).toEqual([null, null]);
        expect(relative(ne[0], 1.24e10 * foF2 ** 2)).toBeLessThan(1e-9);
        expect(ne).toEqual(ne.toSorted((a, b) => b! - a!));
      }),
    );
  });

  it('has no step at the date line or beside a pole, and one value at a pole', () => {
    fc.assert(
      fc.property(anywhere, (where) => {
        const at = (lat: number, lon: number) => climatology.at({ ...where, lat, lon });
        const pole = where.lat < 0 ? -90 : 90;
        expect(at(pole, where.lon)).toEqual(at(pole, 77));
        for (const [one, other] of [
          [at(where.lat, 179.9999), at(where.lat, -180)],
          [at(pole * (1 - 1e-6), where.lon), at(pole, 0)],
        ]) {
          for (const name of ['foF2', 'hmF2', 'bottomsideTec', 'topsideTec', 'uth'])
            expect(relative(one[name], other[name]), name).toBeLessThan(1e-3);
        }
      }),
    );
  });

  it('gives the same values for many places at once as for each alone', () => {
    const moment = { time: Date.UTC(2024, 4, 1, 7), f107: 190 };
    const lats = Array.from({ length: 181 }, (_, i) => i - 90);
    const lons = lats.map((lat) => 7 * lat);
    const planes = climatology.atPlaces(moment, lats, lons);
    lats.forEach((lat, i) => {
      for (const [name, value] of Object.entries(climatology.at({ ...moment, lat, lon: lons[i] })))
        expect(planes[name][i]).toBe(Number(value));
    });
  });

  it('has no step at midnight on New Year', () => {
    const [before, after] = [-1, 0].map((ms) =>
      climatology.at({ time: Date.UTC(2021, 0) + ms, lat: -30, lon: 0, f107: 100 }),
    );
    expect(after.foF2).toBeCloseTo(before.foF2, 5);
  });
});

function heldOutCases(table: string) {
  const [header, ...lines] = gunzipSync(readFileSync(realData(`iri/iri2020-${table}.csv.gz`)))
    .toString()
    .trim()
    .split('\n');
  const heldOut: Record<string, string>[] = parse(
    [header, ...lines.filter((_, i) => isHeldOut(i))].join('\n'),
    { columns: true },
  );
  return heldOut.map((row) => {
    const time = Date.UTC(2015, 0, 0) + +row.dayOfYear * DAY + +row.hourUt * HOUR;
    const where = { time, lat: +row.lat, lon: +row.lon, f107: +row.f107 };
    return { row, where, values: climatology.at(where) };
  });
}

const errorsIn = (cases: ReturnType<typeof heldOutCases>, name: string) =>
  cases.filter(({ row }) => row[name]).map(({ row, values }) => relative(values[name], row[name]));

describeRealData('the shipped climatology on global rows left out of its fit', () => {
  const cases = heldOutCases('global');

  it.each([
    ['foF2', 0.02],
    ['hmF2', 0.015],
    ['bottomsideTec', 0.05],
    ['topsideTec', 0.05],
    ['uth', 0.02],
  ])('has a median error in %s of at most %d', (name, limit) => {
    const errors = errorsIn(cases, name);
    expect(errors.length).toBeGreaterThan(24_000);
    expect(median(errors)).toBeLessThanOrEqual(limit);
  });
});

describeRealData('the shipped climatology on southern African rows left out of its fit', () => {
  const cases = heldOutCases('southern-africa');

  it.each([
    ['uth', 0.02],
    ['hmF2', 0.015],
    ['foF2', 0.035],
    ['bottomsideTec', 0.07],
    ['topsideTec', 0.07],
  ])('has a median error in %s of at most %d', (name, limit) => {
    const errors = errorsIn(cases, name);
    expect(errors.length).toBeGreaterThan(7000);
    expect(median(errors)).toBeLessThanOrEqual(limit);
  });

  it.each([100, 700, 1100])('has a median error of at most 5 percent in Ne %d km above the peak', (z) => {
    const errors = cases.map(({ row, where }) =>
      relative(climatology.profile(where, [+row.hmF2 + z])[0], row[`ne${z}`]),
    );
    expect(median(errors)).toBeLessThanOrEqual(0.05);
  });

  it('flags the rows whose transition is above 2,000 km, and hardly any others', () => {
    const flagged = (above: boolean) => {
      const own = cases.filter(({ row }) => (row.uth === '') === above);
      return own.filter(({ values }) => values.uthCapped).length / own.length;
    };
    expect(flagged(true)).toBeGreaterThan(0.95);
    expect(flagged(false)).toBeLessThan(0.01);
  });
});
