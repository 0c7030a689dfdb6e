import { describe, expect, test } from 'vitest';
import type { ReadOptions } from '../../../../server/read/format.js';
import { ParameterError } from '../../../../shared/errors.js';
import { recordsOf } from '../../../support/records.js';

const read = (headings: string, rows: string[], options?: ReadOptions) =>
  recordsOf([`station;tec;${headings}`, ...rows.map((row) => `SUTH;1;${row}`), ''].join('\n'), options);
const timesOf = async (...given: Parameters<typeof read>) =>
  (await read(...given)).observations.map(({ time }) => new Date(time).toISOString().replace(':00.000Z', ''));

test.each([
  ['time', '2019-04-25T13:30:00Z'],
  ['time', '2019-04-25 15:30:00+02:00'],
  ['time', '2019-04-25T08:30:00.000-0500'],
  ['time', '2019/4/25 15h30 SAST'],
  ['time', '2019-04-25 15:30 UTC+2'],
  ['time', '25/04/2019 13:30'],
  ['time', '25.04.2019 13:30:00'],
  ['time', '4/25/2019 1:30 PM'],
  ['time', '25-Apr-19 13:30'],
  ['time', 'April 25, 2019, 1:30:00 p.m.'],
  ['time', 'Thu, 25 Apr 2019 13:30:00 GMT'],
  ['time', '20190425T133000Z'],
  ['time', '201904251330'],
  ['time', '2019-115T13:30'],
  ['time', '43580.5625'],
  ['time', '43580,5625'],
  ['epoch', '1556199000'],
  ['timestamp', '1556199000000'],
  ['unix time', '1556199000'],
  ['MJD', '58598.5625'],
  ['Time (SAST)', '2019-04-25 15:30'],
  ['time_sast', '2019-04-25 15:30'],
  ['Local time (UTC+2)', '2019-04-25 15:30'],
  ['time [Africa/Johannesburg]', '2019-04-25 15:30'],
  ['time;timezone', '2019-04-25 15:30;SAST'],
  ['local time;UTC', '2019-04-25 15:30;2019-04-25 13:30'],
  ['date;timestamp', '2019-04-25;2019-04-25 13:30'],
  ['date;time', '2019-04-25;13:30'],
  ['date;time', '2019-04-25 00:00:00;13:30:00'],
  ['date;time', '2019-04-25;1899-12-30 13:30:00'],
  ['date;time', '20190425;1330'],
  ['date;time', '20190425;133000'],
  ['date;time (days)', '43580;0.5625'],
  ['date;LT;UT', '2019-04-25;15.5;13.5'],
  ['date;SAST', '2019-04-25;15:30'],
  ['date (mm/dd/yy);time', '04/25/19;13:30'],
  ['year;doy;hour', '2019;115;13,5'],
  ['Year;Day of year;UT', '2019;115;13:30'],
  ['year;doy', '2019;115.5625'],

  ['year;doy;sod', '2019;115;48600'],
  ['year;month;day;hour;minute;second', '2019;4;25;13;30;0'],
  ['YYYY;MM;DD;hh;mm', '2019;04;25;13;30'],
  ['year;month;day;time', '2019;April;25;13:30'],
])('reads "%s" of "%s"', async (headings, row) => {
  expect(await timesOf(headings, [row])).toEqual(['2019-04-25T13:30']);
});

test('reads 12 AM, hour 24, rounded hours and a midnight that was left out', async () => {
  expect(await timesOf('time', ['2019-04-05', '2019-04-05 12:10 AM', '2019-04-05 24:00'])).toEqual([
    '2019-04-05T00:00',
    '2019-04-05T00:10',
    '2019-04-06T00:00',
  ]);
  expect(await timesOf('date;hour;min;max', ['2019-04-05;10;7;9'])).toEqual(['2019-04-05T10:00']);
  expect(await timesOf('date;hour', ['2019-04-05;10.083', '2019-04-05;10.17'])).toEqual([
    '2019-04-05T10:05',
    '2019-04-05T10:10',
  ]);
});

test.each([
  '2019-02-29T10:00:00Z',
  '2019-04-05 25:00',
  '2019-04-05 10:00 EST',
  '2019-366T10:00',
  'noon',
  '10:00',
  '1.55446E+09',
  '58578.5',
])('reports "%s" by line', async (cell) => {
  const { lines, skips } = await read('time', ['2019-04-05T10:00Z', cell]);
  expect(lines).toEqual([2]);
  expect(skips).toEqual([expect.stringMatching(/^3: the time /)]);
});

test('refuses a table of dates with no time of day, and hours that may be hh.mm', async () => {
  await expect(read('date;uur', ['2019-04-05;10'])).rejects.toThrow(
    'line 2: "2019-04-05" has no time of day',
  );
  await expect(read('date;time', ['2019-04-05;10.30'])).rejects.toThrow('could be more than one time of day');
});

describe('the order of day and month', () => {
  test('is refused where nothing settles it, naming the option', async () => {
    await expect(read('time', ['04/04/2019 10:00', '05/04/2019 10:00'])).rejects.toThrow(
      /line 3: "05\/04\/2019 10:00".*--date-order dmy/,
    );
    await expect(read('time', ['25/04/19 10:00'])).rejects.toThrow(/--date-order dmy .* or ymd/);
  });

  test('is settled by one date, however far down', async () => {
    const rows = [...Array<string>(20_000).fill('05/04/2019 10:00'), '05/13/2019 10:00'];
    const { observations, notes } = await read('time', rows);
    expect(observations).toHaveLength(20_001);
    expect(observations[0].time).toBe(Date.parse('2019-05-04T10:00Z'));
    expect(notes).toContain('month first, as "05/13/2019 10:00" on line 20002 shows');
  });

  test.each([
    ['dmy', '2007-04-05T10:00'],
    ['mdy', '2007-05-04T10:00'],
    ['ymd', '2005-04-07T10:00'],
  ] as const)('follows the option %s', async (dateOrder, expected) => {
    expect(await timesOf('time', ['05/04/07 10:00'], { dateOrder })).toEqual([expected]);
  });

  test('is refused where the dates contradict each other or the option', async () => {
    await expect(read('time', ['13/04/2019 10:00', '04/13/2019 10:00'])).rejects.toThrow('different orders');
    await expect(
      read('time', ['05/04/2019 10:00', '13/04/2019 10:00'], { dateOrder: 'mdy' }),
    ).rejects.toThrow('line 3');
  });
});

describe('zones', () => {
  test('are UTC unless given, and the report says so only where that was assumed', async () => {
    expect((await read('time', ['2019-04-05 10:00:00'])).notes).toContain('read as UTC');
    expect((await read('time', ['2019-04-05T10:00:00Z'])).notes).toBe('');
  });

  test.each(['SAST', '+02:00', ' 02:00', 'Africa/Johannesburg'])(
    'take the option "%s" only for times that have none',
    async (timezone) => {
      expect(await timesOf('time', ['2019-04-05 10:00:00', '2019-04-05T10:00:00Z'], { timezone })).toEqual([
        '2019-04-05T08:00',
        '2019-04-05T10:00',
      ]);
    },
  );

  test('follow summer time, and report the hour that occurs twice', async () => {
    const rows = ['2019-01-05 10:00', '2019-07-05 10:00', '2019-10-27 02:30', '2019-10-27 03:30'];
    expect(await timesOf('time', rows, { timezone: 'Europe/Berlin' })).toEqual([
      '2019-01-05T09:00',
      '2019-07-05T08:00',
      '2019-10-27T02:30',
    ]);
  });

  test.each(['LT', 'local time', 'time (EST)'])('are asked for under the heading "%s"', async (heading) => {
    await expect(read(heading, ['2019-04-05 10:00'])).rejects.toThrow('--timezone');
    expect(await timesOf(heading, ['2019-04-05 10:00'], { timezone: 'SAST' })).toEqual(['2019-04-05T08:00']);
  });

  test('are asked for where a title speaks of local time', async () => {
    await expect(recordsOf('All times SAST\nstation,time,tec\nSUTH,2019-04-05 10:00,1\n')).rejects.toThrow(
      '"SAST" above the header',
    );
  });

  test('are checked', async () => {
    await expect(read('time', [], { timezone: 'Mars/Olympus' })).rejects.toThrow(ParameterError);
  });
});
