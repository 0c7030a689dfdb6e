import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TopsideError } from '../../../shared/errors.js';
import { fault } from '../../support/faults.js';
import { recordsOf } from '../../support/records.js';
import {
  CELESTRAK,
  CELESTRAK_CSV,
  CMN,
  GIRO,
  KC2G,
  row,
  STD,
  STD_NAME,
  styled,
  workbookParts,
  zipOf,
} from './samples.js';

const SCRAPS = [
  '',
  '"',
  ',',
  ';',
  '\t',
  ' ',
  '\n',
  '\r',
  '\0',
  '\xff',
  '-',
  '.',
  '/',
  ':',
  '#',
  '(',
  '<',
  '>',
  '&#x110000;',
  '[',
  '{',
  '0',
  '99',
  'e999',
  'NaN',
  'null',
  '__proto__',
  '9'.repeat(400),
];
const edits = fc.array(
  fc.tuple(fc.nat(9999), fc.constantFrom(0, 0, 1, 1, 2, 10, 9999), fc.constantFrom(...SCRAPS)),
  { minLength: 1, maxLength: 4 },
);
const mutate = (text: string, changes: [number, number, string][]) =>
  changes.reduce((own, [place, lost, scrap]) => {
    // Small numbers are drawn most often, so they are spread over the text.
    const at = (place * 7919) % (own.length + 1);
    return own.slice(0, at) + scrap + own.slice(at + lost);
  }, text);

/** Whether it gave records. Anything but sound records or a named error fails the test. */
async function survives(bytes: Uint8Array) {
  try {
    const { observations, stations, flux, kp, series } = await recordsOf(bytes, {
      name: `GR13L/${STD_NAME}`,
    });
    const maps = series.flatMap((one) => one.maps);
    const values = [...observations, ...stations, ...flux, ...kp, ...maps].flatMap(Object.values);
    expect(values.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    return values.length > 0;
  } catch (error) {
    if (error instanceof TopsideError) return false;
    throw error;
  }
}

async function expectBothEnds(files: Uint8Array[]) {
  const ends = new Set<boolean>();
  for (const bytes of files) ends.add(await survives(bytes));
  expect(ends.size).toBe(2);
}

const sample = (name: string) => readFileSync(fault(name), 'latin1');
const RUNS = Number(process.env.TOPSIDE_MUTATIONS ?? 500);
const PARTS = workbookParts(
  {
    Data:
      row('station', 'date', 'time', 'tec') +
      row('<c r="A2" t="s"><v>0</v></c>', styled(1, 43560), styled(2, 0.5), 12.5),
  },
  { strings: '<si><t>SUTH</t></si>' },
);

test.each(
  Object.entries({
    'station CSV':
      'station,time,lat,lon,tec,foF2\nABCD,2019-04-05T10:00:00Z,-30.5,25,12.5,\n"GR13L",2019-04-05 12:00+02:00,,,,7.125\n',
    'untidy table':
      "Title\nSite;Date;Time (SAST);Lat;Lon;NmF2\n;;;deg;deg;cm^-3\nABCD;25/04/2019;1030;33°18'S;26,5;1,2E+06\nABCD;05/04/2019;1100;33,3S;26,5;1.234\n",
    'table of date parts':
      'site year month day hour min tec\nSUTH 2019 4 5 10 30 12.5\nSUTH 2019 4 5 10 35 12.125\n',
    'station list': 'code,name,kind,lat,lon\nABCD,Town,gnss,-30.5,25\n',
    GIRO,
    KC2G,
    CMN,
    STD,
    CELESTRAK,
    CELESTRAK_CSV,
    'SAO XML': sample('GR13L_2024061100000_SAO.XML'),
    'SAO Explorer text': sample('GR13L_export.txt'),
    IONOLAB: sample('ionolab.txt'),
    GFZ: sample('kp_f107.txt'),
    Madrigal: sample('madrigal-tec.txt'),
    SWPC: '[{"time_tag":"2024-03-01T03:00:00","Kp":2.33},{"time_tag":"2024-03-01T06:00:00","Kp":3}]',
    GloTEC: `{"time_tag":"2024-03-01T10:05:00Z","features":[${[2.5, 7.5].map((lon) => `{"geometry":{"coordinates":[${lon},-31.25]},"properties":{"tec":20,"quality_flag":1}}`)}]}`,
    'packed workbook': Buffer.from(zipOf(PARTS)).toString('latin1'),
  }),
)('a damaged %s ends in records or a named error', async (_, text) => {
  await expectBothEnds(fc.sample(edits, RUNS).map((changes) => Buffer.from(mutate(text, changes), 'latin1')));
});

test.each(Object.keys(PARTS))(
  'a workbook with a damaged %s ends in records or a named error',
  async (path) => {
    await expectBothEnds(
      fc.sample(edits, RUNS / 4).map((changes) => zipOf({ ...PARTS, [path]: mutate(PARTS[path], changes) })),
    );
  },
);

test.each([' ', '"', '(', '1', ',', '\n', '#\n', '"\n', '1,', 'a (', '-'])(
  'a long run of %j does not hang any reader',
  async (scrap) => {
    const run = scrap.repeat(60_000);
    for (const text of [
      run,
      `station,time,lat,tec\nA,${run},${run},${run}\n`,
      GIRO + run,
      CMN + run,
      STD + run,
      `#${run}`,
    ])
      await survives(Buffer.from(text));
  },
);
