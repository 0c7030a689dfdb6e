import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Mapper } from '../../../../server/maps/mapper.js';
import { fileFromBytes } from '../../../../server/read/unpack/bytes.js';
import { EMPTY_ARCHIVE } from '../../../../server/maps/empty-archive.js';
import { profilesIn } from '../../../../server/read/densities/registry.js';
import { validateProfiles } from '../../../../server/validate/validate-profiles.js';
import { FormatError, TopsideError } from '../../../../shared/errors.js';
import { campaignOf } from '../../../../server/read/densities/measured.js';
import { readDensities } from '../../../../server/read/densities/read-densities.js';
import { describeRealData, realData } from '../../../support/real-data.js';
import { ionPrfFile } from './ionprf-file.js';

const read = (content: string | Buffer) => profilesIn(fileFromBytes('file', Buffer.from(content)));

const ALTITUDES = [700, 600, 500, 400, 300, 200];
const OCCULTATION = ionPrfFile(ALTITUDES, [3e4, 7e4, 2e5, 5e5, 1e6, -999]);
const BY_ALTITUDE = `profile,time,lat,lon,altitude,ne
a,2019-04-05T10:00:00Z,-30,25,300,1e12
b,2019-04-05T10:00:00Z,-31,26,280,4e11
a,2019-04-05T10:01:00Z,-29,24,400,5e11
A.,2019-04-05T09:59:00Z,-31,26,200,3e11
a,2019-04-05T10:02:00Z,-28,23,500,2e11
`;
const BY_PROFILE = `time,lat,lon,foF2,hmF2,topsideTec,measured450,iri450,iriAlone450,measured800
,-,-,-,-,-,,,,
2019-04-05T10:00:00Z,-30,25,10,300,20,4e11,5e11,6e11,
`;

describe('an ionPrf file', () => {
  it('gives rising densities per m^3, without fill values, at the time and place of the peak', async () => {
    const [{ time, lat, lon, samples }] = await read(OCCULTATION);
    expect([time, lat, lon]).toEqual([Date.UTC(2019, 3, 5, 10, 7, 30), -30, 25]);
    expect(samples.map(({ altitude }) => altitude)).toEqual([300, 400, 500, 600, 700]);
    expect(samples[0].ne).toBe(1e12);
  });

  it.each([
    [{ name: 'Ref' }, /no variable ELEC_dens/],
    [{ unit: 'el/m3' }, /not ionPrf's unit/],
    [{ edmaxlat: -999 }, /edmaxlat/],
    [{ month: 2, day: 30 }, /2019-02-30/],
  ])('with %o is refused', async (changes, cause) => {
    await expect(read(ionPrfFile(ALTITUDES, ALTITUDES, changes))).rejects.toThrow(cause);
  });

  it('is refused wherever it is cut off', async () => {
    for (let length = 4; length < OCCULTATION.length; length++)
      await expect(read(OCCULTATION.subarray(0, length))).rejects.toThrow(/cut off/);
  });
});

describe('a table with a row for each altitude', () => {
  it('joins the rows of a named profile, at the time and place of its peak', async () => {
    const [a, b] = await read(BY_ALTITUDE);
    expect(a).toMatchObject({ name: 'file, line 2', time: Date.UTC(2019, 3, 5, 10), lat: -30, lon: 25 });
    expect(a.samples.map(({ altitude }) => altitude)).toEqual([200, 300, 400, 500]);
    expect(b.samples).toEqual([{ altitude: 280, ne: 4e11 }]);
  });

  it("tells profiles apart by time, and reads a spreadsheet's units and decimal commas", async () => {
    const profiles = await read(
      '\ufeffTime;Height (km);Ne (cm^-3);UTH\r\n2019-04-05 10:00;300,5;1,5E+06;900\r\n' +
        '2019-04-05 10:00;400;5,0E+05;\r\n2019-04-05 11:00;300;9,0E+05;\r\n',
    );
    expect(profiles).toHaveLength(2);
    expect(profiles[0]).toMatchObject({ uth: 900, samples: [{ altitude: 300.5, ne: 1.5e12 }, { ne: 5e11 }] });
  });

  it.each([
    ['altitude,ne\n300,1e12\n400,5e11\n300,9e11\n', /lines 2 and 4 are both at 300 km/],
    ['altitude,ne,uth\n300,1e12,900\n400,5e11,950\n', /two values of uth/],
    ['lat,lon,altitude,ne\n-30,25,300,1e12\n-31,25,400,5e11\n', /add a column "profile"/],
    ['altitude,ne\n300,lots\n', /line 2.*not a number/],
    ['altitude,ne\n', /no row/],
    ['nmF2,hmF2\n1e12,300\n', /no measured densities/],
    ['station,time,tec\nSUTH,2019-04-05T10:00:00Z,20\n', /altitude/],
  ])('refuses %j', async (table, cause) => {
    await expect(read(table)).rejects.toThrow(cause);
    await expect(read(table)).rejects.toBeInstanceOf(FormatError);
  });
});

describe('a table with flaws', () => {
  const HEAD = 'time,lat,lon,altitude,ne,iriAlone\n2017-01-01T00:05:00Z,29,-157,408,1.3e11,1.5e11\n';
  async function readNoting(text: string) {
    const notes: string[] = [];
    const profiles = await profilesIn(fileFromBytes('file', Buffer.from(text)), {
      note: (each) => notes.push(each),
    });
    return { profiles, notes };
  }

  it.each([
    ['27,-155,408,0,', /placeholder/],
    ['27,-155,408,-1e31,', /placeholder/],
    ['27,-155,408,9.99e33,', /placeholder/],
    ['27,-155,408,-9999,', /no density/],
    ['27,-155,408000,1e11,', /altitude \(m\)/],
    ['north,-155,408,1e11,', /"lat"/],
  ])('loses only the row %s, and says why', async (row, cause) => {
    const { profiles, notes } = await readNoting(`${HEAD}2017-01-01T00:06:00Z,${row}\n`);
    expect(profiles).toMatchObject([{ lat: 29 }]);
    expect(notes).toEqual([expect.stringMatching(cause)]);
    expect(notes[0]).toContain('line 3');
  });

  it.each(['-1', '0', 'failed'])("keeps a density whose IRI value is %s, without IRI's", async (cell) => {
    const { profiles } = await readNoting(`${HEAD}2017-01-01T00:06:00Z,27,-155,408,1e11,${cell}\n`);
    expect(profiles[1].samples).toEqual([{ altitude: 408, ne: 1e11 }]);
  });

  it('counts a repeated row once', async () => {
    const { profiles, notes } = await readNoting(HEAD + HEAD);
    expect([profiles.length, notes]).toEqual([1, [expect.stringContaining('repeats')]]);
  });

  it('skips a profile whose foF2 and NmF2 disagree, and names both', async () => {
    const { profiles, notes } = await readNoting(
      'foF2,nmF2,hmF2,measured400\n10,1.24e12,300,5e11\n5,1e12,300,5e11\n',
    );
    expect([profiles.length, notes]).toEqual([
      1,
      [expect.stringMatching(/line 3: foF2 \(5\) and NmF2 \(1e\+12\)/)],
    ]);
  });

  it('warns of a quality mark that it cannot interpret', async () => {
    const { notes } = await readNoting('altitude,ne,ne_flag\n300,1e12,0\n400,5e11,3\n');
    expect(notes.join()).toMatch(/codes in ne_flag are not known/);
  });
});

describe('rows with times and places', () => {
  const ROWS = [
    '00:05:00Z,29,-157,408,1.3e11',
    '00:06:00Z,27,-155,409,1.2e11',
    '00:07:00Z,24,-152,410,1.8e11',
  ];

  it.each(['pass', 'id', 'remark'])(
    'are a track, each at its own place, with the column "%s"',
    async (heading) => {
      const track = await read(
        `${heading},time,lat,lon,altitude,ne\n${ROWS.map((row) => `a,2017-01-01T${row}\n`).join('')}`,
      );
      expect(track).toMatchObject([29, 27, 24].map((lat) => ({ lat, inSitu: true })));
    },
  );

  it("are one profile along a radar's slanted beam, and another at a second radar", async () => {
    const gates = ['42.55,-71.49,200,3e11', '42.53,-71.49,300,6e11', '42.5,-71.49,400,2e11'];
    const rows = [
      ...gates.map((gate) => `${gate},Millstone`),
      '18,-66,200,1e11,Arecibo',
      '18,-66,300,2e11,Arecibo',
    ];
    const profiles = await read(
      `time,lat,lon,altitude,ne,platform\n${rows.map((row) => `1998-01-20T17:44Z,${row}\n`).join('')}`,
    );
    expect(profiles.map((each) => [campaignOf(each), each.samples.length])).toEqual([
      ['Millstone 1998-01', 3],
      ['Arecibo 1998-01', 2],
    ]);
  });
});

describeRealData('the measured densities', () => {
  it.each([
    ['iss-2017-01-01.csv', 624, ['ISS 2017-01']],
    ['tracks.csv.gz', 9070, ['DMSP-F13 2001-10', 'DMSP-F15 2017-03', 'ISS 2017-01', 'ISS 2020-09']],
    ['radar.csv.gz', 9395, ['Arecibo 1997-01', 'Jicamarca 1998-04', 'Millstone 1998-01']],
  ])('of %s are all read, with their campaigns and IRI', async (file, rows, campaigns) => {
    const densities = await readDensities([realData('measured', file)]);
    expect(densities.filter(({ models }) => models?.iriAlone)).toHaveLength(rows);
    expect([...new Set(densities.map(({ campaign }) => campaign))].sort()).toEqual(campaigns);
  });

  it("of COSMIC-2 stop 50 km under the satellite's 535 km", async () => {
    const densities = await readDensities([realData('measured/ionPrf_C2E1.2022.090.00.08.G27_0001.0001_nc')]);
    expect(densities.at(-1)).toMatchObject({
      campaign: 'COSMIC-2 2022-03',
      altitude: expect.closeTo(485, -1),
    });
  });
});

it("reads a row for each profile at any altitudes, with other models' values beside them", async () => {
  expect(await read(BY_PROFILE)).toMatchObject([
    {
      nmF2: 1.24e12,
      topsideTec: 20,
      samples: [{ altitude: 450, ne: 4e11, models: { iri: 5e11, iriAlone: 6e11 } }],
    },
  ]);
});

it.each([
  ['an ionPrf file', OCCULTATION, fc.nat(255)],
  ['a table by altitude', Buffer.from(BY_ALTITUDE), fc.constantFrom(...Buffer.from('0129e-.,;"\n x'))],
  ['a table by profile', Buffer.from(BY_PROFILE), fc.constantFrom(...Buffer.from('0129e-.,;"\n x'))],
])('ends in finite scores or a named error, however %s is damaged', async (_, whole, byte) => {
  const mapper = new Mapper(EMPTY_ARCHIVE);
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), byte), { minLength: 1, maxLength: 3 });
  let scored = 0;
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      const profiles = await read(bytes).catch((error) => {
        expect(error).toBeInstanceOf(TopsideError);
        return [];
      });
      const { shape, map } = await validateProfiles(profiles, mapper);
      const scores = [...shape.models, ...map.models].flatMap(({ overall }) => Object.values(overall ?? {}));
      expect(scores.every(Number.isFinite)).toBe(true);
      scored += shape.profiles;
    }),
    { numRuns: 200 },
  );
  expect(scored).toBeGreaterThan(10);
});
