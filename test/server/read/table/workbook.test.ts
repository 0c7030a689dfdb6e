import { expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { FormatError, LimitError } from '../../../../shared/errors.js';
import { recordsOf } from '../../../support/records.js';
import { row, styled, workbookParts, zipOf } from '../samples.js';

const time = Date.parse('2019-04-05T10:00:00Z');
const HEADER = row('station', 'time', 'tec');
const SERIAL = 43560.416666666664;
const read = (...given: Parameters<typeof workbookParts>) => recordsOf(zipOf(workbookParts(...given)));

test('reads a workbook that another library wrote, under a title, with the numbers of its rows', async () => {
  const date = { value: new Date(time), format: 'dd/mm/yyyy hh:mm' };
  const bytes = await writeXlsx([
    ['April & May'],
    [],
    ['Site', 'Time', 'foF2', 'VTEC (TECU)'],
    ['suth', date, null, 1.234],
  ]).toBuffer();
  expect(await recordsOf(bytes)).toMatchObject({
    observations: [{ station: 'SUTH', time, tec: 1.234 }],
    lines: [4],
    skips: [],
  });
});

test.each([
  ['a date cell', HEADER + row('SUTH', styled(3, SERIAL), 12.5), {}],
  ['a date cell that shows no time', HEADER + row('SUTH', styled(1, SERIAL), 12.5), {}],
  ['a bare serial', HEADER + row('SUTH', SERIAL, 12.5), {}],
  ['dates from 1904', HEADER + row('SUTH', styled(3, SERIAL - 1462), 12.5), { from1904: true }],
  [
    'date and time cells',
    row('station', 'date', 'time', 'tec') + row('SUTH', styled(1, 43560), styled(2, 10 / 24), 12.5),
    {},
  ],
  ['a number as text', HEADER + row('SUTH', '2019-04-05 10:00', '12,5'), {}],
  ['a number whose format has letters', HEADER + row('SUTH', SERIAL, styled(4, 12.5)), {}],
  ["a formula's result", HEADER + row('SUTH', SERIAL, '<c><f>25/2</f><v>12.5</v></c>'), {}],
  [
    'rich text',
    HEADER + row('<c t="s"><v>0</v></c>', SERIAL, 12.5),
    { strings: '<si><r><t>SU</t></r><r><t>TH</t></r><rPh><t>x</t></rPh></si>' },
  ],
  [
    'a cell in the far corner',
    `${HEADER}${row('SUTH', SERIAL, 12.5)}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`,
    {},
  ],
])('reads %s', async (_, rows, options) => {
  expect(await read({ Data: rows }, options)).toMatchObject({
    observations: [{ station: 'SUTH', time, tec: 12.5 }],
    skips: [],
  });
});

test('reads every visible sheet that has a table, and names the others', async () => {
  const { observations, stations, notes, skips } = await read(
    {
      Notes: row('Read me'),
      One: HEADER + row('ABCD', SERIAL, 1),
      Old: HEADER + row('ABCD', SERIAL, 2),
      Two: HEADER + row('SUTH', SERIAL, 3) + row('SUTH', SERIAL, '<c t="e"><v>#DIV/0!</v></c>'),
      Sites: row('code', 'lat', 'lon') + row('ABCD', -30, 25),
    },
    { hidden: ['Old'] },
  );
  expect(observations.map(({ tec }) => tec)).toEqual([1, 3]);
  expect(stations).toEqual([{ code: 'ABCD', lat: -30, lon: 25 }]);
  expect(skips).toEqual(['3: sheet "Two": "tec" is not a number']);
  expect(notes).toMatch(/Sheet "Notes" was not read.*\n.*"Old" was not read: it is hidden/);
});

test('refuses dates that a spreadsheet converted only where it could swap day and month', async () => {
  const rows = HEADER + row('SUTH', styled(3, 43589.5), 1) + row('SUTH', '13/04/2019 12:00', 2);
  await expect(read({ Data: rows })).rejects.toThrow('may have swapped day and month');
});

test('refuses another kind of document, a cut-off workbook and one with no table', async () => {
  await expect(recordsOf(zipOf({ mimetype: 'application/vnd.oasis' }))).rejects.toThrow(
    'not an xlsx workbook',
  );
  await expect(recordsOf(zipOf(workbookParts({ Data: HEADER })).subarray(0, 600))).rejects.toThrow('cut off');
  await expect(read({ Data: row('a', 'b') })).rejects.toThrow('no header row');
});

test('stops at a part that unpacks past its limit, whether or not it says so', async () => {
  const bomb = Buffer.from(
    zipOf({ ...workbookParts({ Data: HEADER }), 'xl/sharedStrings.xml': Buffer.alloc(65 * 2 ** 20, '<a/>') }),
  );
  await expect(recordsOf(bomb)).rejects.toThrow(LimitError);
  // The size stands 22 bytes before the name in the zip's directory.
  bomb.writeUInt32LE(1000, bomb.lastIndexOf('xl/sharedStrings.xml') - 22);
  await expect(recordsOf(bomb)).rejects.toThrow(FormatError);
  await expect(read({ Data: 'x'.repeat(2 ** 22) })).rejects.toThrow('damaged');
});
