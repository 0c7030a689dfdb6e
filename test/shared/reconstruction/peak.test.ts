import { expect, it } from 'vitest';
import { median } from '../../../shared/median.js';
import {
  bottomsideFromShape,
  foF2FromNmF2,
  ionosondeTopside,
  nmF2FromFoF2,
} from '../../../shared/reconstruction/peak.js';
import { IRI_TABLE, readIriTable } from '../../accuracy/iri-table.js';
import { describeRealData, realData } from '../../support/real-data.js';

it('turns 10 MHz into 1.24e12 per m^3 and back', () => {
  expect(nmF2FromFoF2(10)).toBe(1.24e12);
  expect(foF2FromNmF2(1.24e12)).toBe(10);
});

it("draws the ionosonde's topside as an alpha-Chapman layer", () => {
  expect(ionosondeTopside(1e12, 300, 50, 300)).toBe(1e12);
  expect(ionosondeTopside(1e12, 300, 50, 350) / 1e12).toBeCloseTo(0.831986, 6);
});

it('integrates a bottomside with B1 = 1 to B0 ln 2', () => {
  // 1e12 m^-3 over 1 km is 0.1 TECU.
  expect(bottomsideFromShape(1e12, 400, 40, 1)).toBeCloseTo(0.1 * 40 * Math.LN2, 3);
});

describeRealData('the bottomside content from B0 and B1', () => {
  it("is a few per cent under IRI's whole bottomside, most of all by day", () => {
    const rows = readIriTable(realData(IRI_TABLE), 5000);
    const share = (chosen: typeof rows) =>
      median(
        chosen.map((row) => bottomsideFromShape(row.nmF2, row.hmF2, row.b0, row.b1) / row.bottomsideTec),
      );
    expect(share(rows.filter(({ foE }) => foE > 2.5))).toBeCloseTo(0.96, 2);
    expect(share(rows.filter(({ foE }) => foE < 1))).toBeCloseTo(0.99, 2);
  });
});
