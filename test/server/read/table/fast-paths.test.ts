import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calendarDay } from '../../../../server/read/table/calendar.js';
import { splitRow } from '../../../../server/read/table/delimited.js';
import { plainNumber } from '../../../../server/read/table/numbers.js';
import { plainReading, readStamp } from '../../../../server/read/table/stamp.js';
import { openTables } from '../../../../server/read/table/table.js';
import { csvLine } from '../../../../shared/csv-text.js';
import { fileOf } from '../../../support/records.js';

const RUNS = { numRuns: 2000 };
const textOf = (letters: string, maxLength = 8) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength });

test('the quick number is exactly what Number gives, or declines', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        textOf('0123456789.,-', 18),
        fc.double({ min: -1e6, max: 1e6, noNaN: true }).chain((x) => fc.nat(12).map((n) => x.toFixed(n))),
      ),
      (text) => {
        const quick = plainNumber(text);
        if (!Number.isNaN(quick) || /^-?\d{1,8}\.\d+$/.test(text))
          expect(quick).toBe(Number(text.replace(',', '.')));
      },
    ),
    RUNS,
  );
  expect(['', '-', '.', '1.2.3', '1-2'].map(plainNumber)).toEqual(Array(5).fill(NaN));
});

test('the quick time is what the general reader and Date give', () => {
  fc.assert(
    fc.property(fc.integer({ min: -2_208_988_800, max: 7_258_118_399 }), (seconds) => {
      const text = new Date(seconds * 1000).toISOString().replace('.000', '');
      const { day, clock } = readStamp(text)!;
      expect([plainReading(text), day! + clock!]).toEqual([seconds * 1000, seconds * 1000]);
    }),
    RUNS,
  );
  expect([calendarDay(2100, 2, 29), calendarDay(2019, 4, 31), calendarDay(2019, 13, 1)]).toEqual([
    NaN,
    NaN,
    NaN,
  ]);
});

test('cells are cut as a CSV library cuts them', () => {
  fc.assert(
    fc.property(fc.array(textOf('ab1,;"\n '), { minLength: 2 }), (cells) => {
      const line = csvLine(cells);
      expect(splitRow(line.slice(0, -1), ',')).toEqual(parse(line)[0].map((cell) => cell.trim()));
    }),
    RUNS,
  );
});

test('any text comes back from the CSV that we write', async () => {
  const spec = { columns: { text: { type: 'text', names: ['text'] } }, required: [['text']] } as const;
  const texts = fc.sample(textOf(`=+-@'"#,;\t\n a1.é`), 3000).map((text) => text.trim());
  const [table] = await openTables(
    fileOf(`text,n\n${texts.map((text) => csvLine([text, 1])).join('')}`),
    spec,
  );
  const back = [];
  for await (const rows of table.batches()) back.push(...rows.map(({ values }) => values.text ?? ''));
  expect(back).toEqual(texts);
});
