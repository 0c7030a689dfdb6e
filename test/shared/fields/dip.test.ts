import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { dipWarning, magneticDip } from '../../../shared/fields/dip.js';
import { describeRealData, realData } from '../../support/real-data.js';

describe('magneticDip', () => {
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

describeRealData('magneticDip against IRI', () => {
  it('is within a degree of the inclination in the table', () => {
    const table = gunzipSync(readFileSync(realData('iri/iri2020-southern-africa.csv.gz')));
    const rows: Record<string, number>[] = parse(table, { columns: true, cast: true, to: 500 });
    const errors = rows.map(({ lat, lon, dip }) =>
      Math.abs(magneticDip(Date.UTC(2015, 6), lat, lon, 300) - dip),
    );
    expect(Math.max(...errors)).toBeLessThan(1);
  });
});
