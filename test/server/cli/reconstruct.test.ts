import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { topside } from '../../support/cli.js';
import { reference } from '../../support/real-data.js';
import { scratch } from '../../support/scratch.js';
import { row, workbookParts, zipOf } from '../read/samples.js';

const HEADER = 'foF2,hmF2,topsideTec,uth,dip';

async function reconstruct(input: string | Buffer, ...args: string[]) {
  const result = await topside(['reconstruct', ...(args[0]?.startsWith('/') ? [] : ['-']), ...args], {
    input,
  });
  return { ...result, rows: parse(result.stdout, { columns: true }) as Record<string, string>[] };
}

test('gives the reference table to 1e-6, after the columns of each row', async () => {
  const expected = reference('epstein.csv');
  const path = join(import.meta.dirname, '../../reference/epstein.csv');
  const { rows, code, stderr } = await reconstruct('', path, '--altitudes', '450,800,1500,5000');
  expect([code, stderr]).toEqual([0, '']);
  expect(rows).toMatchObject(expected);
  for (const own of rows) {
    for (const name of [
      'scaleHeight',
      'oxygenAtPeak',
      'hydrogenAtPeak',
      'ne450',
      'ne800',
      'ne1500',
      'ne5000',
    ]) {
      const wanted = own[`expected${name[0].toUpperCase()}${name.slice(1)}`];
      if (wanted === '') expect(own[name]).toBe('');
      else expect(Math.abs(Number(own[name]) - Number(wanted))).toBeLessThanOrEqual(1e-6 * Number(wanted));
    }
  }
});

test('gives the same profile from an untidy packed table and from a workbook', async () => {
  // The first row of the reference table, with NmF2 for foF2.
  const text =
    '\ufeffMy cases\r\nNmF2 (cm^-3);hmF2 [km];TEC;TEC_b;UTH;Inclination\r\n1102668,76;399;43,838;13,724;586;-40,1\r\n';
  const path = join(scratch(), 'cases.xlsx');
  writeFileSync(
    path,
    zipOf(workbookParts({ Cases: row(...HEADER.split(',')) + row(9.43, 399, 30.114, 586, -40.1) })),
  );
  for (const { rows } of [await reconstruct(gzipSync(text)), await reconstruct('', path)])
    expect(Number(rows[0].scaleHeight)).toBeCloseTo(59.446301, 5);
});

test('takes a row with no solution as a result, and leaves heights below the peak empty', async () => {
  const { rows, code, stderr } = await reconstruct(
    `${HEADER}\n8,300,-1,900,60\n8,300,15,250,60\n8,300,15,900,2\n8000,300,15,900,60\n8,500,15,900,80\n`,
  );
  expect(code).toBe(0);
  expect(rows.map(({ status }) => status)).toEqual([
    'tec-not-above-bottomside',
    'uth-not-above-peak',
    'near-dip-equator',
    'invalid-input',
    'ok',
  ]);
  expect(rows.map(({ ne450, ne800 }) => [ne450, ne800].filter(Boolean).length)).toEqual([0, 0, 0, 0, 1]);
  expect(rows[4].warnings).toContain('steeper than 75°');
  expect(stderr).toMatch(/^line 5: foF2 of 8000/);
});

test('names unreadable and incomplete rows by line, fails, and keeps the others', async () => {
  const { rows, code, stderr } = await reconstruct(
    `${HEADER}\n8,3OO,15,900,60\n8,300,15,,60\n8,300,15,900,60\n`,
  );
  expect(code).toBe(1);
  expect(rows.map(({ status }) => status)).toEqual(['invalid-input', 'invalid-input', 'ok']);
  expect(stderr).toMatch(/line 2: "hmF2" is not a number \("3OO"\)\nline 3: uth: .*time, lat and lon/);
});

test('fills what is missing from the time and place, and says what and from where', async () => {
  const table = (time: string) =>
    `time,lat,lon,foF2,hmF2,tec,uth\n${time},33.3S,26.5,8,300,25,\n${time},-33.3,26.5,8,300,25,900\n`;
  const { rows } = await reconstruct(
    table('05/04/2019 12:00'),
    '--timezone',
    'SAST',
    '--date-order',
    'dmy',
    '--f107',
    '150',
  );
  // IGRF gives Grahamstown a dip of about -63 degrees.
  expect(Math.abs(Number(rows[0].filledDip) + 63)).toBeLessThan(1.5);
  expect(rows[0].filledFrom).toMatch(/uth: climatology.*F10.7: 150.0/);
  expect([rows[1].filledUth, rows[1].filledFrom.includes('uth')]).toEqual(['', false]);
  const plain = await reconstruct(table('2019-04-05T10:00Z'), '--f107', '150');
  expect(plain.rows[0].ne800).toBe(rows[0].ne800);
  const { filledBottomsideTec, filledUth, filledDip } = rows[0];
  const given = await reconstruct(
    `${HEADER}\n8,300,${25 - Number(filledBottomsideTec)},${filledUth},${filledDip}\n`,
  );
  expect(Number(given.rows[0].ne800) / Number(rows[0].ne800)).toBeCloseTo(1, 6);
});

test('minds an unclear time only in a row that needs it', async () => {
  const { rows, stderr } = await reconstruct(
    `${HEADER},time,lat,lon\n8,300,15,900,60,05/04/2019 10:00,-30,25\n8,300,15,,60,05/04/2019 10:00,-30,25\n`,
  );
  expect(rows.map(({ status }) => status)).toEqual(['ok', 'invalid-input']);
  expect(stderr).toMatch(/^line 3: .*--date-order/);
});

test('uses the shape that is asked for, keeps formulas as text, and renames a column of our name', async () => {
  const input = `${HEADER},status\n8,300,15,900,60,=1+1\n`;
  const [epstein, chapman] = [await reconstruct(input), await reconstruct(input, '--profile', 'chapman')];
  expect(epstein.rows[0]).toMatchObject({ status_input: "'=1+1", status: 'ok' });
  expect(chapman.rows[0].scaleHeight).not.toBe(epstein.rows[0].scaleHeight);
});

test.each([
  ['the file is empty', '', []],
  ['has no column for: hmF2', 'foF2,tec\n8,20\n', []],
  ['altitudes: "high" is not a number', HEADER, ['--altitudes', 'high']],
  ['f107: must be a number', HEADER, ['--f107', 'x']],
  ['timezone: "Mars"', HEADER, ['--timezone', 'Mars']],
])('prints nothing and says "%s"', async (message, input, args) => {
  expect(await reconstruct(input, ...args)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
