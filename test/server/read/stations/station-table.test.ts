import { describe, expect, test } from 'vitest';
import { recordsOf } from '../../../support/records.js';

const T = '2019-04-05T10:00:00Z';
const time = Date.parse(T);

describe('the same row, as people save it', () => {
  const expected = { station: 'ABCD', time, lat: -33.3, lon: 26.5, tec: 12.5 };

  test.each([
    [
      'our own layout',
      `station,time,lat,lon,tec,foF2,hmF2,bottomsideTec,uth\nABCD,${T},-33.3,26.5,12.5,,,,\n`,
    ],
    ['empty cells left off the end', `station,time,lat,lon,tec,foF2,hmF2\nABCD,${T},-33.3,26.5,12.5\n`],
    ['tabs', `station\ttime\tlat\tlon\ttec\nabcd\t${T}\t-33.3\t26.5\t12.5`],
    [
      'semicolons and decimal commas',
      `sep=;\r\nstation;time;lat;lon;tec\r\nABCD;2019/04/05 10:00;-33,3;26,5;12,5\r\n`,
    ],
    ['quoted decimal commas', `"station","time","lat","lon","tec"\n"ABCD","${T}","-33,3","26,5","12,5"\n`],
    [
      'aligned columns',
      `Station TEC time series\nsite  date        time   lat    lon   vtec (TECU)\nABCD  2019-04-05  10:00  -33.3  26.5  12.5\n`,
    ],
    ['bars', `station | time | lat | lon | tec\nABCD | ${T} | -33.3 | 26.5 | 12.5\n`],
    [
      'title and empty rows',
      `TEC, April,,,\n,,,,\n\nSite,Timestamp,Latitude,LONGITUDE,VTEC\n\nABCD,${T},-33.3,26.5,12.5\n,,,,\n# end\n`,
    ],
    ['a header in a comment', `# made by numpy\n# station,time,lat,lon,tec\nABCD,${T},-33.3,26.5,12.5\n`],
    [
      'a comment that lists other columns',
      `# station,time,tec\ntec,lon,lat,time,station\n12.5,26.5,-33.3,${T},ABCD\n`,
    ],
    [
      'units in brackets',
      `station,Time (UTC),Lat [°S],Lon (deg E),TEC (10^16 el/m²)\nABCD,${T},33.3,26.5,12.5\n`,
    ],
    ['units after the name', `station,time_utc,lat_deg,lon_e,vtec_tecu\nABCD,${T},-33.3,26.5,12.5\n`],
    [
      'a row of units',
      `station,time,lat,lon,tec\n,SAST,deg,deg,0.1 TECU\nABCD,2019-04-05 12:00,-33.3,26.5,125\n`,
    ],
    [
      'a row of units that repeats one',
      `station,time,lat,lon,tec_tecu\n,,-,-,TECU\nABCD,${T},-33.3,26.5,12.5\n`,
    ],
    ['a row of dashes', `station,time,lat,lon,tec\n,,-,-,-\nABCD,${T},-33.3,26.5,12.5\n`],
    ['full-width brackets and digits', `station,time,lat,lon,tec （TECU）\nABCD,${T},-33.3,26.5,１２．５\n`],
    ['a wrapped heading', `station,time,lat,lon,"tec\n(m^-2)"\nABCD,${T},-33.3,26.5,1.25E+17\n`],
    ['hemispheres', `station,time,lat,lon,tec\nABCD,${T},33.3S,E 26.5°,12.5 TECU\n`],
    ['degrees and minutes', `station;time;lat;lon;tec\nABCD;${T};33°18'S;26° 30' 00" E;12.5\n`],
    [
      'a typographic minus and hard spaces',
      `station,time,lat,lon,tec\nABCD\u00a0,${T},−33.3,+26.5,\u00a012.5\n`,
    ],
    [
      "pandas's index and a trailing comma",
      `,station,time,lat,lon,tec\n0,ABCD,2019-04-05 10:00:00+00:00,-33.3,26.5,12.5,\n`,
    ],
    [
      'a name beside the code',
      `station,station code,time,lat,lon,tec\n"Town, North",ABCD,${T},-33.3,26.5,12.5\n`,
    ],
    ['slant TEC beside vertical', `station,time,lat,lon,tec,vtec\nABCD,${T},-33.3,26.5,40,12.5\n`],
  ])('reads %s', async (_, text) => {
    const { observations, skips } = await recordsOf(text);
    expect(observations).toEqual([expected]);
    expect(skips).toEqual([]);
  });
});

describe('numbers', () => {
  const valuesOf = async (heading: string, cells: string[], delimiter = ';') => {
    const rows = cells.map((cell) => ['ABCD', T, cell].join(delimiter));
    const { observations } = await recordsOf(
      [['station', 'time', heading].join(delimiter), ...rows, ''].join('\n'),
    );
    return observations.map(({ tec, foF2, hmF2, uth }) => tec ?? foF2 ?? hmF2 ?? uth);
  };

  test.each(['NaN', '---', '-', 'NA', '#N/A', 'null', '9999', '9999.000', '-9999', '999,9'])(
    'takes %s as not measured',
    async (cell) => {
      const { observations, skips } = await recordsOf(`station;time;foF2;hmF2\nGR13L;${T};${cell};300\n`);
      expect(observations).toEqual([{ station: 'GR13L', time, hmF2: 300 }]);
      expect(skips).toEqual([]);
    },
  );

  test('keeps 999 where it is a value', async () => {
    const { observations } = await recordsOf(`station,time,uth,confidence\nGR13L,${T},999,999\n`);
    expect(observations[0]).toMatchObject({ uth: 999, confidence: 999 });
  });

  test.each([
    ['foF2 (kHz)', '5600', 5.6],
    ['hmF2 [m]', '281500', 281.5],
    ['NmF2', '1.24e12', 10],
    ['NmF2', '1240000', 10],
    ['NmF2 (cm⁻³)', '1,24E+06', 10],
    ['NmF2 (el/cm3)', '1 240 000', 10],
    ['NmF2_m-3', '1.24×10^12', 10],
    ['NmF2 (×10¹¹ m⁻³)', '12,4', 10],
    ['uth', '1.234,5', 1234.5],
    ['uth', '1,234.5', 1234.5],
  ])('converts %s of %s', async (heading, cell, value) => {
    expect(await valuesOf(heading, [cell])).toEqual([value]);
  });

  test.each(['foF2 (GHz)', 'TEC (slant)', 'hmF2 (miles)', 'hmF2_km (m)'])(
    'refuses the unit of %s',
    async (heading) => {
      await expect(valuesOf(heading, ['5'])).rejects.toThrow(`the unit of "${heading}" is not known`);
    },
  );

  test('settles 1,234 and 1.234 by the other numbers, however far down', async () => {
    const whole = Array<string>(20_000).fill('900');
    expect((await valuesOf('uth', ['1,234', ...whole, '950.5'], '\t'))[0]).toBe(1234);
    expect(await valuesOf('tec', ['1,234', '9,5'], '\t')).toEqual([1.234, 9.5]);
    expect(await valuesOf('uth', ['1.234', '950,5'])).toEqual([1234, 950.5]);
    expect(await valuesOf('foF2', ['5.600'])).toEqual([5.6]);
  });

  test('refuses 1,234 where nothing settles it', async () => {
    await expect(valuesOf('uth', ['900', '"1,234"'], ',')).rejects.toThrow(
      'line 3: "1,234" in "uth" could be 1.234 or 1234',
    );
    await expect(valuesOf('tec', ['1,234', '2.5', '2,5'])).rejects.toThrow('could be 1.234 or 1234');
  });

  test.each(['12..5', '0x10', '12.5*', '<12', '1e', '12 5', '12.5 km', '#DIV/0!', 'Infinity', '1e999'])(
    'reports %s by line and keeps the rest of the row',
    async (cell) => {
      const { observations, skips } = await recordsOf(`station,time,tec,uth\n\nSUTH,${T},${cell},900\n`);
      expect(observations).toEqual([{ station: 'SUTH', time, uth: 900 }]);
      expect(skips).toEqual(['3: "tec" is not a number']);
    },
  );

  test('brings longitudes to one range, and refuses a direction that is not one of the column', async () => {
    const { stations, skips } = await recordsOf(
      'code,lat,lon\nA,1,288.5\nB,1,71.5W\nC,26.5E,33.3S\nD,1,-5W\nE,95,1\n',
    );
    expect(stations.map(({ lon }) => lon)).toEqual([-71.5, -71.5]);
    expect(skips).toEqual([
      '4: "lat" is not a latitude',
      expect.stringMatching(/^5: .*negative and west/),
      '6: "lat" is not from -90 to 90',
    ]);
  });
});

describe('the shape of rows', () => {
  const HEADER = 'station,time,tec,foF2,note\n';
  const GOOD = `SUTH,${T},12.5,,\n`;

  test.each([`SUTH,${T},12`, 'SUTH,2019-04', 'SU', `SUTH,${T},12,,"cloud`])(
    'keeps the whole rows of a file that ends with %s',
    async (end) => {
      const { lines, warnings } = await recordsOf(HEADER + GOOD + end);
      expect([lines, warnings]).toEqual([[2], expect.stringContaining('cut off at line 3')]);
    },
  );

  test('warns that a last number with no line end may be cut', async () => {
    expect((await recordsOf(`station,time,tec\nSUTH,${T},1`)).notes).toContain('Line 2 has no line end');
  });

  test('does not read the halves of an unquoted decimal comma as two values', async () => {
    const { observations, skips } = await recordsOf(`${HEADER}SUTH,${T},12,5,,\n${GOOD}`);
    expect(observations).toHaveLength(1);
    expect(skips).toEqual([expect.stringMatching(/^2: .*decimal comma/)]);
  });

  test.each([1, 7, undefined])(
    'counts lines through quoted breaks and loses one row to a stray quote (chunks of %s)',
    async (chunkSize) => {
      const text = `${HEADER}SUTH,${T},1,,"two\nlines"\nSUTH,${T},2,,"stray\n${GOOD}SUTH,${T},4,,"a ""b"""\n`;
      const { lines, skips } = await recordsOf(text, { chunkSize });
      expect(lines).toEqual([2, 5, 6]);
      expect(skips).toEqual(['4: a quotation mark is not matched']);
    },
  );

  test('passes over a repeated header, but refuses one with other columns', async () => {
    expect(await recordsOf(`${HEADER}${GOOD}\ufeff${HEADER}${GOOD}`)).toMatchObject({
      lines: [2, 4],
      skips: [],
    });
    await expect(recordsOf(`${HEADER}${GOOD}station,time,foF2,tec,note\n${GOOD}`)).rejects.toThrow(
      'line 3: a second table',
    );
  });

  test('refuses two columns of one name', async () => {
    await expect(recordsOf(`station,time,tec,TEC\nSUTH,${T},1,2\n`)).rejects.toThrow('both "tec" and "TEC"');
    await expect(recordsOf(`station,time,time,tec\nSUTH,${T},${T},2\n`)).rejects.toThrow(
      'two columns are headed "time"',
    );
  });

  test('reports rows with no station, time or measurement, and columns that it does not read', async () => {
    const { skips, notes } = await recordsOf(`${HEADER},${T},1,,\nSUTH,,1,,\nSUTH,${T},,,\n`);
    expect(skips).toEqual([
      '2: the row has no station',
      '3: the row has no time',
      '4: the row has no measurement',
    ]);
    expect(notes).toContain('Columns not read: note.');
  });
});

describe('whose TEC it is', () => {
  test.each([
    ['a listed ionosonde', `station,time,tec,foF2\nGR13L,${T},9,7\n`],
    ['an ionosonde by name', `station,time,tec,foF2\nGrahamstown,${T},9,7\n`],
    ['a URSI code at its latitude', `station,time,lat,lon,tec,foF2\nCAJ2M,${T},-22.7,315,9,7\n`],
    ['a URSI code with no position', `station,time,tec,foF2\nMHJ45,${T},9,7\n`],
    ['a table of ionogram characteristics', `station,time,tec,foF2,foE,MUFD\nMINE,${T},9,7,3,20\n`],
    ['a row that says it is an ionosonde', `station,time,kind,tec,foF2\nMINE,${T},Digisonde,9,7\n`],
  ])('leaves out the TEC of %s, and says so', async (_, text) => {
    const { observations, skips } = await recordsOf(text);
    expect(observations[0].foF2).toBe(7);
    expect(observations[0]).not.toHaveProperty('tec');
    expect(skips).toEqual([expect.stringContaining("2: an ionosonde's own TEC")]);
  });

  test.each(['GRHM', 'MINE', 'ST001', 'TEST1'])(
    'keeps both TEC and foF2 of %s in our own layout, and says so',
    async (code) => {
      const { observations, notes } = await recordsOf(
        `station,time,lat,lon,tec,foF2\n${code},${T},-33.3,26.5,9,7\n`,
      );
      expect(observations[0]).toMatchObject({ tec: 9, foF2: 7 });
      expect(notes).toContain('taken as measured by GNSS');
    },
  );

  test('refuses a table with a row for each satellite', async () => {
    await expect(recordsOf(`station,time,prn,tec\nSUTH,${T},G05,40\n`)).rejects.toThrow(
      'a row for each satellite',
    );
  });
});

test('reads the further columns of dump and of tec exactly', async () => {
  const { observations } = await recordsOf(
    "station,time,tec,tecSigma,b0,b1,scaleF2,confidence,receiverBias\n'=A1,2019-04-05T10:00:00.250Z,8.306511299435028,1e-7,90.5,2.25,45.5,-1,-8.1\n",
  );
  expect(observations).toEqual([
    {
      station: '=A1',
      time: time + 250,
      tec: 8.306511299435028,
      tecSigma: 1e-7,
      b0: 90.5,
      b1: 2.25,
      scaleF2: 45.5,
      confidence: -1,
    },
  ]);
});

test('reads a list of stations, with each kind as stated or as its code shows', async () => {
  const { stations } = await recordsOf(
    'Code;Name;Type;Latitude;Longitude;Height\nabcd;Môreson;GPS;30,5 S;24,25;1200\nCAJ2M;;;-22,7;315;5\nEFGH;;;-30;20;5\n',
  );
  expect(stations).toEqual([
    { code: 'ABCD', name: 'Môreson', kind: 'gnss', lat: -30.5, lon: 24.25 },
    { code: 'CAJ2M', kind: 'ionosonde', lat: -22.7, lon: -45 },
    { code: 'EFGH', lat: -30, lon: 20 },
  ]);
});

test('makes no station of a row of totals', async () => {
  expect((await recordsOf('code,lat,lon\nA,-30,20\nB,-31,21\nTotal,-61,41\n')).skips).toEqual([
    '4: the row sums up the others',
  ]);
});

test('says when it has assumed a code page', async () => {
  const { stations, notes } = await recordsOf(Buffer.from('code,name,lat,lon\nA,Môreson,-30,20\n', 'latin1'));
  expect(stations[0].name).toBe('Môreson');
  expect(notes).toContain('Windows-1252');
});
