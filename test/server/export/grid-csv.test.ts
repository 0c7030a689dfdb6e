import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { encodeGrid } from '../../../server/export/encode.js';
import { testLattice } from '../../support/plane-lattice.js';
import {
  AWKWARD_TEXT,
  bytesOf,
  expectClose,
  expectedNe,
  gdal,
  save,
  testProduct,
  itWithGdal,
} from './fixture.js';

const rowsOf = (...args: Parameters<typeof testProduct>): Record<string, string>[] =>
  parse(bytesOf(encodeGrid(testProduct(...args), 'csv')), { columns: true });

describe('a CSV grid', () => {
  it('has a row for each cell and altitude, with the profile’s value', () => {
    const rows = rowsOf({ altitudes: [300, 800] });
    expect(rows).toHaveLength(38 * 30 * 2);
    expect(rows[1]).toMatchObject({
      time: '2005-04-04T10:00:00Z',
      lat: '-21.25',
      lon: '15.25',
      altitude: '800',
      unit: 'm^-3',
    });
    expectClose(
      rows.map(({ ne }) => (ne === '' ? NaN : Number(ne))),
      rows.flatMap(({ lon, lat, altitude }) => expectedNe(Number(lon), Number(lat), [Number(altitude)])),
    );
  });

  it('gives the reason for each empty value', () => {
    const rows = rowsOf({
      altitudes: [300],
      lattice: testLattice(({ lon }) => (lon < 18 ? { tec: 1 } : {})),
    });
    const kinds = new Set(rows.map(({ ne, status }) => `${ne === '' ? 'empty' : 'value'} ${status}`));
    expect(kinds).toEqual(new Set(['value ok', 'empty below-peak', 'empty tec-not-above-bottomside']));
  });

  it('has the sources on every row, and all the rest once, as text', () => {
    const rows = rowsOf({ layer: 'uth', altitudes: [] }, true);
    expect(rows.at(-1)).toEqual({
      time: '2005-04-04T10:00:00Z',
      lat: '-35.75',
      lon: '33.75',
      uth: '996.2500',
      unit: 'km',
      status: 'ok',
      profile: 'epstein',
      tecSource: 'stations',
      peakSource: 'ionosondes',
      uthSource: 'climatology',
      simulated: 'true',
      about: '',
    });
    expect(rows[0].about).toMatch(/^title: SIMULATED.*basis: TEC: 48 stations.*warnings: One warning/);
    expect(rows[0].about).toContain(AWKWARD_TEXT);
  });

  itWithGdal('is read by GDAL as points', () => {
    const path = save(encodeGrid(testProduct(), 'csv'), 'csv');
    const open = ['X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat', 'AUTODETECT_TYPE=YES'].flatMap((option) => [
      '-oo',
      option,
    ]);
    const report = gdal('ogrinfo', '-al', '-spat', 26.1, -33.4, 26.4, -33.1, ...open, path);
    expect(report).toContain('POINT (26.25 -33.25)');
    expectClose([Number(/ ne \(Real\) = (\S+)/.exec(report)![1])], expectedNe(26.25, -33.25, [450]));
  });
});
