import { describe, expect, it } from 'vitest';
import { solarFluxAt } from '../../../server/maps/solar-flux.js';
import { DAY } from '../../../shared/time.js';

const day = Date.UTC(2005, 3, 4);

/** Daily values from `first` to `last` days after `day`, rising by one a day through 150. */
function daily(first: number, last: number) {
  const rows = Array.from({ length: last - first + 1 }, (_, i) => ({
    day: day + (first + i) * DAY,
    f107: 150 + first + i,
  }));
  return {
    solarFluxBetween: (from: number, to: number) => rows.filter((row) => row.day >= from && row.day <= to),
  };
}

describe('solarFluxAt', () => {
  it('averages the month with its neighbours', () => {
    const { value, origin, warnings } = solarFluxAt(day);
    expect(value).toBeCloseTo((89.0 + 86.6 + 101.7) / 3);
    expect([origin, warnings]).toEqual(['monthly table, mean of 2005-03 to 2005-05', []]);
  });

  it('prefers 81 imported days about the date, and the given value to those', () => {
    expect(solarFluxAt(day + DAY / 2, { archive: daily(-100, 100) }).value).toBe(150);
    expect(solarFluxAt(day, { archive: daily(-100, 100), given: 70 })).toMatchObject({
      value: 70,
      origin: 'given',
    });
  });

  it('takes the last 81 days where later ones are not yet observed', () => {
    expect(solarFluxAt(day, { archive: daily(-120, -1) }).value).toBe(109);
  });

  it('passes over imported days that are too few or too old', () => {
    for (const archive of [daily(-20, 20), daily(-120, -30), daily(200, 300)])
      expect(solarFluxAt(day, { archive }).origin).toMatch(/^monthly table/);
  });

  it('answers beyond either end of the table, and says so', () => {
    expect(solarFluxAt(Date.UTC(2090, 0)).warnings).toEqual([expect.stringMatching(/table ends in 20\d\d-/)]);
    expect(solarFluxAt(Date.UTC(1930, 0))).toMatchObject({
      value: 230,
      warnings: [expect.stringMatching(/starts in 1957-10/), expect.stringMatching(/281.1 is outside/)],
    });
  });

  it('clamps and flags a given value, and refuses one that is no flux', () => {
    expect(solarFluxAt(day, { given: 50 })).toMatchObject({ value: 65, warnings: [expect.any(String)] });
    expect(() => solarFluxAt(day, { given: NaN })).toThrow(/^f107:/);
  });
});
