import { describe, expect, it } from 'vitest';
import { solarFluxAt } from '../../../../server/maps/solar-flux.js';
import { readTrainingTable } from '../../../../server/read/densities/training-table.js';
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';

async function read(...lines: string[]) {
  const warnings: string[] = [];
  const table = await readTrainingTable(fileFromBytes('table.csv', Buffer.from(`${lines.join('\n')}\n`)), {
    fluxAt: (time) => solarFluxAt(time).value,
    warn: (text) => warnings.push(text),
  });
  return { ...table, warnings };
}

const RUNS = 'dayOfYear,hourUt,lat,lon,f107,uth';

describe('readTrainingTable', () => {
  it('takes an empty uth of a model run as above the cap', async () => {
    const { rows, networks } = await read(RUNS, '32,6.5,-30,25,100,900', '32,12,-30,25,220,');
    expect(networks).toEqual(['uth']);
    expect(rows).toMatchObject([
      { time: Date.UTC(2015, 1, 1, 6, 30), values: { uth: 900 } },
      { values: { uth: Infinity } },
    ]);
  });

  it("takes an empty uth of a measurement as not measured, and finds the date's F10.7", async () => {
    const { rows } = await read(
      'time,lat,lon,uth',
      '2005-04-04T10:00Z,-30,25,',
      '2005-04-04T11:00Z,-30,25,900',
    );
    expect(rows.map(({ values }) => values.uth)).toEqual([undefined, 900]);
    expect(rows[1].f107).toBeCloseTo(92.43);
  });

  it('takes a run of nines for no height at all, not for one above the cap', async () => {
    const { rows } = await read(RUNS, '32,6,-30,25,100,-999', '32,7,-30,25,100,9999', '32,8,-30,25,100,999');
    expect(rows.map(({ values }) => values.uth)).toEqual([undefined, undefined, 999]);
  });

  it("takes neither a radio burst nor a placeholder for a date's F10.7", async () => {
    const { rows, warnings } = await read(
      'time,lat,lon,f107,uth',
      ...[924, 999.9, 120].map((f107) => `2005-04-04T10:00Z,-30,25,${f107},900`),
    );
    expect(rows.map(({ f107 }) => Math.round(f107))).toEqual([92, 92, 120]);
    expect(warnings).toEqual([expect.stringMatching(/In 1 rows F10.7 is over 300/)]);
  });

  it('leaves out a few faulty rows and names them', async () => {
    const sound = Array(20).fill('32,6.5,-30,25,100,900');
    const { rows, warnings } = await read(RUNS, '32,6.5,-30,25,100,0', ...sound, '32,6.5,-30,25,x,900');
    expect(rows).toHaveLength(20);
    expect(warnings).toEqual([expect.stringMatching(/^2 of 22 rows .*line 2: uth of 0 .*line 23: "f107"/)]);
  });

  it.each([
    [[RUNS, '32,6.5,-30,25,100,900000'], /line 2: uth of 900000 is outside/],
    [[RUNS, '32,6.5,,25,100,900'], /line 2: lat is missing/],
    [[RUNS, '32,6.5,-30,25,100,high'], /line 2: "uth" is not a number/],
    [['dayOfYear,hourUt,lat,lon,f107,foF2', '32,6.5,-30,25,100,7'], /nothing to fit/],
  ])('refuses %j', async (lines, cause) => {
    await expect(read(...lines)).rejects.toThrow(cause);
  });
});
