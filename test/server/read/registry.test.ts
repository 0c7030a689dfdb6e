import { expect, test } from 'vitest';
import { formatOf } from '../../../server/read/registry.js';
import { FormatError } from '../../../shared/errors.js';
import { fileOf } from '../../support/records.js';
import { CELESTRAK, CELESTRAK_CSV, CMN, GIRO, KC2G, STD } from './samples.js';

test.each([
  ['GIRO table', GIRO],
  ['prop.kc2g.com JSON', KC2G],
  ['GPS-TEC .Cmn', CMN],
  ['GPS-TEC .Std', STD],
  ['CelesTrak solar indices', CELESTRAK],
  ['CelesTrak solar indices (CSV)', CELESTRAK_CSV],
  ['station list', 'code,lat,lon\n'],
  ['station table', `${GIRO.split('# Time')[0]}station,time,foF2\n`],
])('tells a %s by its content, whatever its name', (name, text) => {
  expect(formatOf(fileOf(text, 'data.pdf')).name).toBe(name);
});

test.each([
  ['empty', ' \r\n'],
  ['an HTML page', '<!DOCTYPE html><title>404</title>'],
  ['a PDF', '%PDF-1.7'],
  ['a PNG image', '\x89PNG\r\n'],
  ['an old .xls', '\xd0\xcf\x11\xe0\xa1\xb1'],
  ['a ROTI map', '  START OF ROTIPOLARMAP\n'],
  ['JSON, but not', '{"type": "FeatureCollection"}'],
  ['binary', '\x01\x02\0\0\x05\x06'],
  ['none of the formats', 'Notes on the station, the time and the TEC\n'],
  ['has no column for time', 'station,when,tec\nSUTH,1,2\n'],
  ['has no column for station', 'time,tec\n2019-04-05T10:00Z,2\n'],
  ['has no column for: lon', 'code,lat\nABCD,2\n'],
  ['slant TEC is not vertical TEC', 'station,time,stec\nSUTH,2019-04-05T10:00Z,2\n'],
])('refuses a file with the cause "%s"', (cause, text) => {
  const tell = () => formatOf(fileOf(Buffer.from(text, 'latin1')));
  expect(tell).toThrow(FormatError);
  expect(tell).toThrow(cause);
});
