import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extent, range } from 'd3';
import { expect, it } from 'vitest';
import type { Mapper } from '../../../server/maps/mapper.js';
import { gridAxes } from '../../../shared/raster/axes.js';
import { computeCells } from '../../../shared/raster/cells.js';
import type { Bbox } from '../../../shared/raster/grid.js';
import { HOUR } from '../../../shared/time.js';
import { withFiles } from '../../accuracy/best/with-files.js';
import { describeRealData, realData } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';

const GRAHAMSTOWN = {
  time: Date.parse('2019-04-05T10:00:00Z'),
  lat: -33.3,
  lon: 26.5,
  profile: 'best' as const,
};

/** m^-3: wide of what radars, topside sounders and probes show at each altitude. */
const MEASURED: [altitude: number, least: number, greatest: number][] = [
  [200, 5e8, 4e12],
  [400, 3e9, 8e12],
  [800, 5e8, 2e12],
  [1500, 2e8, 2e11],
  [2000, 1e8, 1e11],
];

function outOfRange(mapper: Mapper, time: number, bbox: Bbox, step: number) {
  const altitudes = MEASURED.map(([altitude]) => altitude);
  const product = mapper.product({ time, layer: 'ne', altitudes, bbox, step, profile: 'best' });
  const values = computeCells(product.lattice, gridAxes(product.geometry), product);
  return MEASURED.flatMap(([altitude, least, greatest], band) => {
    const wrong = values.filter((ne, i) => i % altitudes.length === band && !(ne >= least && ne <= greatest));
    return wrong.length > 0
      ? [{ time: new Date(time), altitude, cells: wrong.length, extent: extent(wrong) }]
      : [];
  });
}

function table(...rows: string[]) {
  const path = join(scratch(), 'stations.csv');
  writeFileSync(path, ['station,time,lat,lon,tec,foF2', ...rows].join('\n'));
  return path;
}

it.each([2, 12, 30, 90])('honours a sounding of 8.9 MHz beside a TEC of %d', async (tec) => {
  const path = table('GR13L,2019-04-05T10:00Z,,,,8.9', `RX01,2019-04-05T10:00Z,-33.3,26.5,${tec},`);
  const { ne, altitudes, inputs, sources } = await withFiles([path], (mapper) => mapper.profile(GRAHAMSTOWN));
  expect(sources).toMatchObject({ tec: 'stations', peak: 'ionosondes' });
  expect(Math.abs(ne[altitudes.indexOf(inputs.hmF2)]! / (1.24e10 * 8.9 ** 2) - 1)).toBeLessThan(0.06);
});

it("solves what the paper's method masks, whose reply then names best", async () => {
  const path = table('GR13L,2019-04-05T10:00Z,,,,8.9', 'RX01,2019-04-05T10:00Z,-33.3,26.5,2,');
  await withFiles([path], (mapper) => {
    const paper = mapper.profile({ ...GRAHAMSTOWN, profile: 'epstein' });
    expect(paper.status).toBe('tec-not-above-bottomside');
    expect(paper.warnings.join()).toContain('"best"');
    expect(mapper.profile(GRAHAMSTOWN).warnings.join()).toContain('raise the TEC by more than two sigma');
    expect(outOfRange(mapper, GRAHAMSTOWN.time, [15, -36, 34, -21], 0.5)).toEqual([]);
  });
});

describeRealData('best on real files', () => {
  it.each([
    ...['igsg', 'jplg', 'uqrg', 'emrg', 'carg', 'esag', 'upcg', 'whug', 'gpsg', 'c1pg'].map((centre) => [
      `ionex/${centre}0950.19i.Z`,
      '2019-04-05',
    ]),
    ['ionex/casg0010.99i.Z', '1999-01-01'],
    ['ionex/jplg0010.01i.Z', '2001-01-01'],
    ['ionex/codg0080.20i.Z', '2020-01-08'],
    ['ionex/codg0090.20i.Z', '2020-01-09'],
    ['ionex/IGS0OPSFIN_20243490000_01D_02H_GIM.INX.gz', '2024-12-14'],
    ['measured/maps/igsg0760.15i.gz', '2015-03-17'],
    ['measured/maps/jplg0010.17i.gz', '2017-01-01'],
    ['measured/maps/ckmg0930.19i.Z', '2019-04-03'],
  ])('stays within what is measured over the whole globe with %s', async (path, date) => {
    const wrong = await withFiles([realData(path)], (mapper) =>
      [3, 9, 13, 18, 22].flatMap((hour) =>
        outOfRange(mapper, Date.parse(date) + hour * HOUR, [-180, -90, 180, 90], 5),
      ),
    );
    expect(wrong).toEqual([]);
  });

  it('does so on every hour of the Zimbabwe table', { timeout: 300_000 }, async () => {
    const hours = range(Date.parse('2024-04-01'), Date.parse('2024-07-01'), HOUR);
    const wrong = await withFiles([realData('tec/tec_archive_hourly.csv')], (mapper) =>
      hours.flatMap((time) => outOfRange(mapper, time, [24, -24, 34, -14], 2)),
    );
    expect(wrong).toEqual([]);
  });

  it("honours a sounding of 8.9 MHz under IGS's map", async () => {
    const files = [realData('ionex/igsg0950.19i.Z'), table('GR13L,2019-04-05T10:00Z,,,,8.9')];
    const { inputs, sources } = await withFiles(files, (mapper) => mapper.profile(GRAHAMSTOWN));
    expect(sources.tec).toBe('ionex');
    expect(Math.abs(inputs.nmF2 / (1.24e10 * 8.9 ** 2) - 1)).toBeLessThan(0.06);
  });
});
