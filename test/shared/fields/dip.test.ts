import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dipWarning, magneticDip } from '../../../shared/fields/dip.js';
import { dipField } from '../../../shared/fields/dip-field.js';
import { describeRealData, realData, reference } from '../../support/real-data.js';

describe('magneticDip', () => {
  // The table is from ppigrf 2.1.0, the IGRF-14 program of IAGA's Working Group V-MOD.
  it("is within 0.01° of IAGA's values from 1957 to 2028", () => {
    const errors = reference('igrf.csv').map(({ date, lat, lon, altitude, dip }) =>
      Math.abs(magneticDip(Date.parse(date), +lat, +lon, +altitude) - +dip),
    );
    expect(errors).toHaveLength(60);
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  // From IAGA's Fortran program, as listed in the test data of go-igrf.
  it.each([
    [1965, 81.73],
    [2005, 80.6],
  ])('gives the published dip of mid-%d in northern Canada', (year, dip) => {
    expect(magneticDip(Date.UTC(year, 6, 2), 59.9, -109.9, 1.1)).toBeCloseTo(dip, 2);
  });

  it("is negative in the south, positive in the north, and near zero at Jicamarca's dip equator", () => {
    const time = Date.UTC(2020, 0, 1);
    expect(magneticDip(time, -33.3, 26.5, 300)).toBeLessThan(-60);
    expect(magneticDip(time, 69.7, 18.9, 300)).toBeGreaterThan(75);
    expect(Math.abs(magneticDip(time, -11.95, 283.13, 300))).toBeLessThan(2);
  });

  it('answers for every month from 1960 to 2040, poles included, and warns outside its years', () => {
    for (let month = 0; month < 960; month++) {
      const time = Date.UTC(1960, month, 13, 23);
      expect(Math.abs(magneticDip(time, month % 2 ? 90 : -90, 360, 300))).toBeGreaterThan(70);
      expect(dipWarning(time) === undefined).toBe(time < Date.UTC(2030, 0));
    }
    expect(dipWarning(Date.UTC(1950, 3, 4))).toMatch(/that of 1955-01-01/);
  });
});

describe('dipField', () => {
  it('is within 0.15° of the model at any place, date and height of the F2 peak', () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const times = fc.integer({ min: Date.UTC(1957, 0), max: Date.UTC(2030, 0) });
    fc.assert(
      fc.property(times, between(-90, 90), between(-180, 360), between(200, 550), (time, lat, lon, km) => {
        expect(Math.abs(dipField(time)({ lat, lon }, km) - magneticDip(time, lat, lon, km))).toBeLessThan(
          0.15,
        );
      }),
      { numRuns: 500 },
    );
  });
});

describeRealData('magneticDip against IRI', () => {
  it('is within a degree of the inclination in the table', () => {
    const table = gunzipSync(readFileSync(realData('iri/iri2020-global.csv.gz')));
    const rows: Record<string, number>[] = parse(table, { columns: true, cast: true, to: 500 });
    const errors = rows.map(({ lat, lon, dip }) =>
      Math.abs(magneticDip(Date.UTC(2015, 6), lat, lon, 300) - dip),
    );
    expect(Math.max(...errors)).toBeLessThan(1);
  });
});
